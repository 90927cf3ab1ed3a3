package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  private static final String OMEGA = "(\\x. x x) (\\x. x x)";

  @TempDir Path folder;

  @Test
  void theResultIsAloneOnStandardOutput() {
    Cli.Result result = Cli.withInput("(\\z. z) 5", "run", "-", "--engine", "actors", "--stats");
    assertThat(result.out()).isEqualTo("5\n");
    assertThat(result.err()).startsWith("communications: 3\n").contains("\ntime: ");
  }

  @Test
  void anUnknownNameGetsItsPlaceAndASuggestion() {
    assertThat(Cli.run("run", "-e", "fib n = n;\nfbi 3"))
        .isEqualTo(
            new Cli.Result(
                2,
                "",
                """
                <text>:2:1: `fbi` is not defined
                  fbi 3
                  ^^^ did you mean `fib`?
                """));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void goingWrongNamesThePlace(String engine) {
    Cli.Result division = Cli.run("run", "-e", "f x = 1 / x;\nf 0", "--engine", engine);
    assertThat(division.status()).isEqualTo(4);
    assertThat(division.err()).startsWith("<text>:1:").contains("division by zero", "^");

    Cli.Result call = Cli.run("run", "-e", "f x = x;\nf 3 4", "--engine", engine);
    assertThat(call.status()).isEqualTo(4);
    assertThat(call.err()).startsWith("<text>:2:1: ").contains("3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aStuckRunListsWhatWaitsAfterWhatItPrinted(String engine) {
    String process = "new a, b. (out<1> | a(x). b<x>\n| b(y). a<y>)";
    assertThat(Cli.run("run", "--language", "pi", "-e", process, "--engine", engine))
        .isEqualTo(
            new Cli.Result(
                4,
                "out<1>\n",
                """
                the run is stuck: 2 threads wait for ever
                  <text>:1:21: 1 thread waits to receive on `a`
                  <text>:2:3: 1 thread waits to receive on `b`
                """));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aValueThatNeedsItselfIsStuckByNeed(String engine) {
    Cli.Result result =
        Cli.run("run", "-e", "let x = x + 1 in x", "--encoding", "need", "--engine", engine);
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.err())
        .contains("a value is needed to compute itself", "<text>:1:9: 1 thread waits");
  }

  @Test
  void privateNamesAreNumberedAsTheyAppear() {
    String process = "new a, b. out<a, b>. out<b, a>";
    assertThat(Cli.run("run", "--language", "pi", "-e", process).out())
        .isEqualTo("out<#1, #2>\nout<#2, #1>\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void eachLimitEndsARunAndSaysWhatIsLikely(String engine) {
    for (List<String> limit : List.of(List.of("--max-steps", "1e4"), List.of("--timeout", "0.1"))) {
      String throughY = "(\\f. (\\x. f (x x)) (\\x. f (x x))) (\\self. 1)";
      Cli.Result result = Cli.run("run", "-e", throughY, "--engine", engine, limit);
      assertThat(result.status()).isEqualTo(3);
      assertThat(result.out()).isEmpty();
      assertThat(result.err()).contains(limit.get(0), "Y never stops", "--encoding need");
      // No encoding stops this term, so the hint would mislead.
      Cli.Result endless = Cli.run("run", "-e", OMEGA, "--engine", engine, limit);
      assertThat(endless.status()).isEqualTo(3);
      assertThat(endless.err())
          .contains(limit.get(0), "may never stop")
          .doesNotContain("--encoding");
    }
  }

  @Test
  void aRunMayTakeExactlyItsSteps() {
    List<String> run = List.of("run", "-e", "(\\z. z) 5", "--engine", "actors", "--max-steps");
    assertThat(Cli.run(run, 3).out()).isEqualTo("5\n");
    assertThat(Cli.run(run, 2).status()).isEqualTo(3);
  }

  @Test
  void eachLineKeepsResultsInStepWithTheirTerms() {
    String lines = "1 + 1\n\n-- a comment\n" + OMEGA + "\n1 / 0\n\\a. a\n";
    Cli.Result result = Cli.withInput(lines, "run", "-", "--each-line", "--max-steps", "1000");
    assertThat(result.out()).isEqualTo("2\n…\n…\n\\x. x\n");
    assertThat(result.err()).contains("<stdin>:4: stopped after 1,000 steps", "<stdin>:5:");
    assertThat(result.status()).isEqualTo(4);
  }

  @Test
  void anInterruptAmongManyShortRunsEndsThemAll() throws InterruptedException {
    Pipe screen = new Pipe(Integer.MAX_VALUE);
    List<String> run = List.of("run", "--each-line", "-e", "1\n".repeat(2000) + OMEGA);
    var command =
        new FutureTask<>(() -> Cli.withStreams(InputStream.nullInputStream(), screen, run));
    Thread thread = new Thread(command);
    thread.start();
    screen.await(20);
    thread.interrupt();
    assertThat(command).succeedsWithin(Duration.ofMinutes(1)).returns(130, Cli.Result::status);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aTracedRunIsATraceOfItsProgram(String engine) {
    Path dump = folder.resolve("run.jsonl.gz");
    String program = "(\\f x. f (f x)) (\\n. n + 1)";
    assertThat(Cli.run("run", "-e", program, "--engine", engine, "--trace", dump).status())
        .isZero();
    assertThat(Cli.run("trace", "check", dump, "-e", program).out()).startsWith("yes");
  }

  @Test
  void theDumpOfARunSaysHowItEnded() throws IOException {
    Path dump = folder.resolve("run.jsonl");
    Cli.run("run", "-e", OMEGA, "--max-steps", "10", "--trace", dump);
    assertThat(Files.readAllLines(dump)).last().asString().contains("limit", "10 steps");
  }

  @Test
  void aTraceNeverReplacesItsSource() throws IOException {
    Path source = Files.writeString(folder.resolve("program"), "1");
    Cli.Result result = Cli.run("run", source, "--trace", folder.resolve("./program"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(source).hasContent("1");
  }

  @Test
  void deepNestingRunsAndIsRefusedPastItsLimit() {
    String deep = "(1 + ".repeat(20_000) + "1" + ")".repeat(20_000);
    assertThat(Cli.withInput(deep, "run", "-").out()).isEqualTo("20001\n");

    Cli.Result refused = Cli.withInput("(".repeat(200_001) + "1", "run", "-");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("nested more than 200000 deep");
  }
}
