package lampi.calculus.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import lampi.calculus.Mutations;
import lampi.calculus.Pi;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DumpFuzzTest {
  private static final String[] PIECES =
      "\" , : [ ] { } < > ( ) ; ` _ = :: \\ @ @0 @9 # r s 0 1 2 -1 1e9 99999999999 null true \n"
          .split(" ");

  private final Random random = new Random(1);
  private final TransitionSystem system = TransitionSystem.of(Pi.parse(Sample.PROCESS), Lts.PI);

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aDamagedDumpGetsAVerdictOrAnErrorWithItsLine(int version, @TempDir Path folder)
      throws IOException {
    TransitionSystem own =
        version == 1 ? system : TransitionSystem.of(Pi.parse(Sample.PROCESS_WITH_DATA), Lts.PI);
    Path file = folder.resolve("d");
    String sample = Sample.text(version);
    int verdicts = 0;
    for (int i = 0; i < Mutations.tries(2000); i++) {
      String text = Mutations.of(sample, PIECES, random);
      Files.write(file, text.getBytes(UTF_8));
      try {
        assertThat(DumpCheck.of(file, own, true).reasons()).as(text).isNotEmpty();
        assertThat(Sample.read(file)).isNotEmpty();
        verdicts++;
      } catch (BadInput e) {
        assertThat(e.getMessage()).as(text).containsPattern("^\\Q" + file + "\\E:\\d+: ");
      }
    }
    assertThat(verdicts).isBetween(Mutations.tries(40), Mutations.tries(1800));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "out<7, @1>; @1(-3) -- done\n`4k`(true, x')",
        "out<(:a, [@1, -1.5e3])>; @1({\"k\\n\" = (1 :: x)})"
      })
  void aDamagedScriptPrintsBackOrGivesAnErrorWithAPlace(String script) {
    int read = 0;
    for (int i = 0; i < Mutations.tries(5000); i++) {
      String text = Mutations.of(script, PIECES, random);
      try {
        var actions = ActionScript.parse(Source.of("s", text)).actions();
        assertThat(ActionScript.parse(Source.of("again", Action.describe(actions))).actions())
            .as(text)
            .isEqualTo(actions);
        assertThat(system.replay(actions)).isNotNull();
        read++;
      } catch (BadInput e) {
        assertThat(e.getMessage()).as(text).containsPattern("^s:\\d+:\\d+: ");
      }
    }
    assertThat(read).isBetween(Mutations.tries(250), Mutations.tries(4500));
  }
}
