package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --input}, and how the outputs of a π process print. */
class InputFlagTest {
  private static final String STORE =
      "def S(all) = put(n, t). S((n, t) :: all) + get(r). (r<all> | S(all)); S([])";

  @TempDir Path folder;

  private static List<String> running(String process) {
    return List.of("run", "--language", "pi", "-e", process, "--input", "-");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void linesAreSentInOrderAndAWaitingServiceIsDone(String engine) throws IOException {
    Path source = Files.writeString(folder.resolve("store.pi"), STORE);
    Path dump = folder.resolve("run.jsonl");
    String lines = "put<5, \"a\">\n\n-- a comment\nget<r> # another\r\nput<-1.5, [:b]>\rget<s>";

    assertThat(
            Cli.withInput(
                lines, "run", source, "--input", "-", "--engine", engine, "--trace", dump))
        .isEqualTo(new Cli.Result(0, "r<[(5, \"a\")]>\ns<[(-1.5, [:b]), (5, \"a\")]>\n", ""));
    assertThat(Cli.run("trace", "check", dump, source).out()).startsWith("yes\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aFileIsReadAlikeInEveryEncoding(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      Path file = folder.resolve("input.txt");
      Files.writeString(file, mark + "in<\"é\u2028\">\r\nin<2>", Charset.forName(charset));

      assertThat(
              Cli.run(
                  "run",
                  "--language",
                  "pi",
                  "-e",
                  "!in(x). out<(x == \"é\\u2028\")>",
                  "--input",
                  file))
          .isEqualTo(new Cli.Result(0, "out<true>\nout<false>\n", ""));
    }
  }

  @Test
  void aDialogueGetsEachAnswerBeforeItsNextLine() throws Exception {
    Pipe answers = new Pipe(1000);
    CompletableFuture<Cli.Result> run;
    try (PipedOutputStream questions = new PipedOutputStream()) {
      InputStream in = new PipedInputStream(questions);
      String process = "!open(r). new c. (r<[c]> | c(n). out<n + 1>)";
      run = CompletableFuture.supplyAsync(() -> Cli.withStreams(in, answers, running(process)));

      questions.write("open<r>\n".getBytes(UTF_8));
      questions.flush();
      assertThat(answers.await(8)).isEqualTo("r<[#1]>\n");
      questions.write("#1<41>\n".getBytes(UTF_8));
      questions.flush();
      assertThat(answers.await(16)).endsWith("out<42>\n");
    }
    assertThat(run.get().status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aProcessThatNeverRestsStillGetsAllItsInput(String engine) {
    String process =
        """
        def Spin(stop) = new a. (a<> | (a(). Spin(stop) + stop(). 0));
        def Sum(n, stop) = add(k). Sum(n + k, stop) + end(). (out<n> | stop<>);
        new stop. (Spin(stop) | Sum(0, stop))
        """;

    assertThat(Cli.withInput("add<1>\n".repeat(50) + "end<>", running(process), "--engine", engine))
        .isEqualTo(new Cli.Result(0, "out<50>\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gte<r>       | 3:1: the process has no public name `gte`; did you mean `get`?
          put<1>       | 3:1: a message on `put` has 2 values, but this one has 1
          put<1, [2>   | 3:10: expected `,` or `]`
          get(r)       | 3:1: a line sends a message
          get<r> get<s>| 3:8: expected the end of the line
          @1<2>        | 3:1: the process has not given away a name `#1`
          """)
  void aBadLineIsReportedAfterTheLinesBeforeItHaveHadTheirEffect(String line, String error) {
    Cli.Result result = Cli.withInput("get<r>\n\n" + line + "\nget<s>\n", running(STORE));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEqualTo("r<[]>\n");
    assertThat(result.err()).startsWith("<stdin>:" + error);
  }

  @Test
  void aProcessThatNoInputCouldWakeIsStuckAndUntakenLinesAreNoted() {
    Cli.Result result = Cli.withInput("in<1>\nin<2>\n", running("in(x). new a. a(y). 0"));

    assertThat(result.status()).isEqualTo(4);
    assertThat(result.err())
        .contains("did not take 1 message on `in`")
        .contains("the run is stuck");
  }

  @Test
  void limitsHoldWhileTheInputIsSilent() throws IOException {
    try (PipedOutputStream silent = new PipedOutputStream()) {
      InputStream in = new PipedInputStream(silent);
      assertThat(Cli.withInput(in, running(STORE), "--timeout", "200ms").status()).isEqualTo(3);
    }
    try (PipedOutputStream silent = new PipedOutputStream()) {
      InputStream in = new PipedInputStream(silent);
      assertThat(
              Cli.withInput(
                      in,
                      running("def T() = t<>. T(); T()"),
                      "--engine",
                      "actors",
                      "--max-steps",
                      "70000")
                  .status())
          .isEqualTo(3);
    }
  }

  @Test
  void aClosedPipeEndsTheRunQuietly() {
    InputStream lines = new ByteArrayInputStream("in<1>\n".repeat(20_000).getBytes(UTF_8));

    assertThat(Cli.withStreams(lines, new Pipe(5), running("!in(x). out<x>")))
        .isEqualTo(new Cli.Result(0, "", ""));
  }

  @Test
  void outputsPrintAsJsonLines() {
    assertThat(
            Cli.run("run", "--language", "pi", "-e", "new c. out<(1, c), \"a\", k>", "--as", "json")
                .out())
        .isEqualTo(
            "{\"channel\":\"out\",\"values\":[[1,{\"name\":\"#1\"}],\"a\",{\"name\":\"k\"}]}\n");
  }
}
