package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Choice, tau, match and replication, through the commands that users run. */
class ChoiceCommandsTest {
  private static final String ALL_FORMS =
      """
      def Pick(a, b) = a(x). out<x> + [a != b] b(y). out<y> + [a = b] tau. out<0>;
      new a, b, c. (Pick(a, b) | !c<7> | tau. c(x). b<x>)
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("t.pi"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--engine=fused", "--engine=actors", "--nodes=2"})
  void aRunOfTheNewFormsLeavesADumpThatIsCheckedAndDrawn(String flag) throws IOException {
    Path source = file(ALL_FORMS);
    Path dump = folder.resolve("run.jsonl");
    assertThat(Cli.run("run", source, flag, "--trace", dump))
        .isEqualTo(new Cli.Result(0, "out<7>\n", ""));
    assertThat(Cli.run("trace", "check", dump, source).out())
        .isEqualTo("yes\n1 visible action and 3 internal steps, each a legal transition\n");
    assertThat(Cli.run("trace", "view", dump).status()).isZero();
    assertThat(folder.resolve("run.html")).content().contains("tau#");
  }

  @Test
  void aStuckChoiceIsShownWithItsBranches() throws IOException {
    Path source = file("new a, b. (a(x). out<x> + b<1>. out<2>)");
    assertThat(Cli.run("run", source))
        .isEqualTo(
            new Cli.Result(
                4,
                "",
                """
                the run is stuck: 1 thread waits for ever
                  %1$s:1:12: 1 thread waits at a choice
                    %1$s:1:12: to receive on `a`
                    %1$s:1:27: to send on `b`
                """
                    .formatted(source)));
  }

  @Test
  void aRecordedPlayTakesOneBranchAndLosesTheOther() throws IOException {
    Path source = file("a<1>. c<> + b(). c<>");
    Path dump = folder.resolve("play.jsonl");
    Path script = Files.writeString(folder.resolve("script"), "b(); c<>");
    assertThat(Cli.run("trace", "record", source, "--script", script, "-o", dump).status())
        .isZero();
    assertThat(Cli.run("trace", "check", dump, source).out()).startsWith("yes");
    Files.writeString(script, "b(); a<1>");
    assertThat(Cli.run("trace", "record", source, "--script", script, "-o", dump).status()).isOne();
  }

  @Test
  void aBangBeforeACallGetsANoteWhoseAdviceWorks() throws IOException {
    String text = "def Give(c) = c<1>; new c. (%s | c(x). c(y). out<x + y>)";
    assertThat(Cli.run("run", file(text.formatted("!Give(c)"))).err())
        .contains("an input on a public channel `Give`", "`!(Give(c))`");
    assertThat(Cli.run("run", file(text.formatted("!(Give(c))"))))
        .isEqualTo(new Cli.Result(0, "out<2>\n", ""));
  }

  @Test
  void aLoopOverAChoiceRunsInASmallHeap() throws IOException, InterruptedException {
    Path source =
        file(
            """
            def Count(n, tick, stop) = tick(). Count(n + 1, tick, stop) + stop(). out<n>;
            def Tick(left, tick, stop) = if left == 0 then stop<> else tick<>. Tick(left - 1, tick, stop);
            new tick, stop. (Count(0, tick, stop) | Tick(10000000, tick, stop))
            """);
    java.lang.Process run =
        Cli.child(List.of("-Xmx48m"), "run", source).redirectErrorStream(true).start();
    assertThat(run.getInputStream()).hasContent("out<10000000>");
    assertThat(run.waitFor()).isZero();
  }
}
