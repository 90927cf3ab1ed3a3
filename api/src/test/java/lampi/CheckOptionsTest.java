package lampi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckOptionsTest {
  private static final Lampi LAMPI = Lampi.create();
  private static final CheckOptions PLAIN = CheckOptions.create();

  @TempDir Path folder;

  @AfterAll
  static void stopTheActors() {
    LAMPI.close();
  }

  private static Verdict check(String left, String right, CheckOptions options) {
    ProgramReader open = ProgramReader.create().open();
    return LAMPI.check(open.parse(left), open.parse(right), options).join();
  }

  @Test
  void theMethodAndTheTransitionSystemCanBeChosen() {
    CheckOptions traces = PLAIN.by(CheckOptions.By.TRACES).depth(4);

    Verdict plain = check("(\\z. z) (x y)", "x y", traces.lts(CheckOptions.Transitions.PI));

    assertThat(plain.answer()).isEqualTo(Verdict.Answer.NO);
    assertThat(plain.json()).startsWith("{\"verdict\":\"no\"").contains("\"by\":\"traces\"");
    assertThat(check("(\\z. z) (x y)", "x y", PLAIN).answer()).isEqualTo(Verdict.Answer.YES);
  }

  @Test
  void aNoIsConfirmedAndItsWitnessIsSaved() throws IOException {
    Path witness = folder.resolve("witness.jsonl");

    Verdict verdict = check("x", "y", PLAIN.witness(witness).keep(folder.resolve("plays")));

    assertThat(verdict.confirmation()).contains(Verdict.Bearing.CONFIRMS);
    assertThat(Files.readAllLines(witness)).hasSizeGreaterThan(verdict.witness().size());
    assertThat(folder.resolve("plays/witness-left.jsonl")).isNotEmptyFile();
  }

  @Test
  void aYesIsConfirmedAndHasItsEquations() {
    Path solution = folder.resolve("solution.pi");

    Verdict verdict =
        check(
            "\\y. x y",
            "x",
            PLAIN.equations(true).solution(solution).confirm(true).rounds(1).length(4));

    assertThat(verdict.confirmation()).contains(Verdict.Bearing.CONFIRMS);
    assertThat(verdict.equations()).containsOnlyKeys("plain", "optimised");
    assertThat(solution).content(UTF_8).isEqualTo(verdict.equations().get("optimised"));
  }

  @Test
  void aLimitMakesTheVerdictUnknown() {
    String grows = "(\\x. x x x) (\\x. x x x)";

    assertThat(check("\\a b c. a", "\\a b c. b", PLAIN.depth(1)).answer())
        .isEqualTo(Verdict.Answer.UNKNOWN);
    assertThat(
            check(
                    "up n = up (n + 1); up 0",
                    grows,
                    PLAIN.maxSteps(0).timeout(Duration.ofMillis(50)))
                .reason())
        .contains("the time ran out");
  }
}
