package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import lampi.cli.Cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatesCommandTest {
  @TempDir Path folder;

  private static Result states(String process, Object... more) {
    return Cli.run("states", "--language", "pi", "-e", process, List.of(more));
  }

  @ParameterizedTest
  @CsvSource({"none, 5, 5", "strong, 3, 4", "branching, 2, 3"})
  void eachEquivalenceMergesMore(String minimisation, int transitions, int states) {
    String process = "a<>. tau. b<> + a<>. (tau. b<> + tau. b<>)";
    assertThat(states(process, "--format=aut", "--minimise", minimisation).out())
        .startsWith("des (0, " + transitions + ", " + states + ")\n");
  }

  @Test
  void aNewNameIsMarkedAndTakesTheLowestFreeNumber() {
    assertThat(states("a(x). new y. x<y>. tau. y(z). 0", "--ground", "--cadp").out())
        .isEqualTo(
            """
            des (0, 4, 5)
            (0, "new @1. a(@1)", 1)
            (1, "new @2. @1<@2>", 2)
            (2, "i", 3)
            (3, "new @1. @2(@1)", 4)
            """);
  }

  @Test
  void theFormatFollowsTheFileAndTextsStayInsideTheirLabels() {
    for (String name : List.of("g.aut", "g.dot")) {
      assertThat(states("a<\"x\\\"]\">", "-o", folder.resolve(name)).err())
          .isEqualTo("2 states, 1 transition\n");
    }
    assertThat(folder.resolve("g.aut")).content().contains("(0, \"a<%22x\\%22]%22>\", 1)");
    assertThat(folder.resolve("g.dot"))
        .content()
        .startsWith("digraph")
        .contains("label=\"a<\\\"x\\\\\\\"]\\\">\"");
  }

  @Test
  void aLimitWritesNothing() {
    Path file = folder.resolve("g.aut");
    Result result = states("!a(x). b<x>", "--max-states", 50, "-o", file);
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("nothing is written", "--max-states");
    assertThat(file).doesNotExist();
  }
}
