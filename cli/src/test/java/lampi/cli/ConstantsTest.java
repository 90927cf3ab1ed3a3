package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lampi.calculus.text.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs π processes with recursive constants, and with the slips that people make in them. */
class ConstantsTest {
  @TempDir Path folder;

  private static Cli.Result run(String process, Object... more) {
    return Cli.run("run", "--language", "pi", "-e", process, List.of(more));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aConstantMayAnswerOnANameThatItIsGiven(String engine) {
    String countdown =
        """
        def Down(k, c) = if k == 0 then c<0> else Down(k - 1, c);
        new a. (Down(2, a) | !a(x). out<x>)""";
    String tally =
        """
        def Server(ask, total) = ask(n, reply). (reply<total + n> | Server(ask, total + n));
        def Client(ask, n, last, done) =
          if n == 0 then done<last>
          else new reply. (ask<n, reply> | reply(t). Client(ask, n - 1, t, done));
        new ask. (Server(ask, 0) | Client(ask, 3, 0, out))""";
    assertThat(run(countdown, "--engine", engine).out()).isEqualTo("out<0>\n");
    assertThat(run(tally, "--engine", engine).out()).isEqualTo("out<6>\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aLoopWithoutStepsDoesNotHideTheOutputBesideIt(String engine) {
    String spin = "def Spin(n) = Spin(n + 1);\nSpin(0) | out<7>";
    assertThat(run(spin, "--engine", engine, "--max-steps", 5000).out()).isEqualTo("out<7>\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void anUnguardedServerAnswersAndGetsANote(String engine) {
    String server = "def Serve(a) = a(x). x<1> | Serve(a);\nnew a. (Serve(a) | a<out>)";
    Cli.Result result = run(server, "--engine", engine, "--max-steps", 5000);
    assertThat(result.out()).isEqualTo("out<1>\n");
    assertThat(result.err()).contains("`Serve`", "for ever", "!a(x).");
    assertThat(run("def Serve(a) = !a(x). x<1>;\nnew a. (Serve(a) | a<out>)", "--engine", engine))
        .isEqualTo(new Cli.Result(0, "out<1>\n", ""));
  }

  @Test
  void aNameJustOutsideItsRestrictionGetsANote() {
    assertThat(run("new c. c<1> | c(x). out<x>").err()).contains("outside", "new c");
    assertThat(run("new c. (c<1> | c(x). out<x>)")).isEqualTo(new Cli.Result(0, "out<1>\n", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aThreadThatTakesSeveralTurnsIsNumberedAsTheTransitionSystemNumbersIt(String engine)
      throws IOException {
    Path source = folder.resolve("turns.pi");
    Files.writeString(
        source,
        """
        def Down(k, c) = if k == 0 then c<1> else Down(k - 1, c);
        def Twice(c, d) = Down(70000, c) | c<2> | Down(3, d) | d<3>;
        new c, d. (Twice(c, d) | !c(x). out<x> | !d(y). out<y>)""");
    Path dump = folder.resolve("turns.jsonl");
    Cli.Result run = Cli.run("run", source, "--engine", engine, "--trace", dump);
    assertThat(run.out().lines()).containsExactlyInAnyOrder("out<1>", "out<1>", "out<2>", "out<3>");
    assertThat(Cli.run("trace", "check", dump, source).out()).startsWith("yes");
  }

  @Test
  void aLongThreadInADumpOfTheFirstReleaseIsStillAccepted() throws IOException {
    String process = "def Down(k, c) = if k == 0 then c<1> else Down(k - 1, c);";
    process += " new c. (Down(70000, c) | c<2> | !c(x). out<x>)";
    Path dump = folder.resolve("old.jsonl");
    Files.writeString(dump, Resource.text(getClass(), "long-thread-1.0.0.jsonl"));
    assertThat(Cli.run("trace", "check", dump, "--language", "pi", "-e", process).out())
        .isEqualTo("yes\n2 visible actions and 2 internal steps, each a legal transition\n");
  }
}
