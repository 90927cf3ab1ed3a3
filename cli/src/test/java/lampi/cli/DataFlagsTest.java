package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --arg}, {@code --io text|lines|json}, and {@code --as json|text}. */
class DataFlagsTest {
  @TempDir Path folder;

  static List<List<String>> ways() {
    return Stream.of("milner", "buffered", "internal", "optimised", "name", "need")
        .flatMap(
            it -> Stream.of("fused", "actors").map(e -> List.of("--encoding", it, "--engine", e)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("ways")
  void argumentsComeBeforeTheInputAndTheDumpIsATraceOfTheSource(List<String> way)
      throws IOException {
    Path program = Files.writeString(folder.resolve("a.lam"), "\\a [b] ls. (a ++ b) :: ls");
    Path file = Files.writeString(folder.resolve("b.json"), "[\"b\"]");
    Path dump = folder.resolve("run.jsonl");

    Cli.Result run =
        Cli.withInput(
            "x\r\n\r\ny",
            "run",
            program,
            "--arg",
            "\"a\"",
            "--arg",
            "@" + file,
            "--io",
            "lines",
            "--trace",
            dump,
            way);

    assertThat(run).isEqualTo(new Cli.Result(0, "ab\nx\n\ny\n", ""));
    assertThat(Cli.run("trace", "check", dump, program).out())
        .startsWith("yes\n")
        .contains("each a legal transition");
  }

  @Test
  void eachFormatReadsAndWritesItsOwnWay() {
    String json = "{\"a\":[1.5,null,123456789012345678901234567890]}";

    assertThat(Cli.withInput("a\r\nb", "run", "-e", "\\t. t", "--io", "text").out())
        .isEqualTo("a\nb");
    assertThat(Cli.withInput(json, "run", "-e", "\\v. v", "--io", "json").out())
        .isEqualTo(json + "\n");
    assertThat(
            Cli.withInput("a\n", "run", "-e", "\\l. (l, :x)", "--io", "lines", "--as", "json")
                .out())
        .isEqualTo("[[\"a\"],\"x\"]\n");
    assertThat(Cli.withInput("[null]", "run", "-e", "\\v. v", "--io", "json", "--as", "term").out())
        .isEqualTo("[:null]\n");
    assertThat(Cli.run("run", "-e", "\"P3\\n\"", "--as", "text").out()).isEqualTo("P3\n");
    assertThat(Cli.run("run", "-e", "\\n. n", "--arg", "-5").out()).isEqualTo("-5\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void inputIsReadAlikeInEveryEncodingAndItsCharactersStay(String charset) {
    String odd = "é\u2028\u0085\uFEFF";
    for (String mark : List.of("", "\uFEFF")) {
      byte[] bytes = (mark + "[\r\n\"" + odd + "\"]").getBytes(Charset.forName(charset));

      assertThat(
              Cli.withInput(
                  new ByteArrayInputStream(bytes),
                  "run",
                  "-e",
                  "\\[t]. t",
                  "--io",
                  "json",
                  "--as",
                  "text"))
          .isEqualTo(new Cli.Result(0, odd, ""));
    }
  }

  @Test
  void inputInACodePageIsRead() {
    byte[] bytes = "café €".getBytes(Charset.forName("windows-1252"));

    assertThat(
            Cli.withInput(new ByteArrayInputStream(bytes), "run", "-e", "\\t. t", "--io", "text")
                .out())
        .isEqualTo("café €");
  }

  @Test
  void malformedJsonHasItsPlaceAndAShortHarmlessExcerpt() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.json"), "\n[" + "1,".repeat(100_000) + "\033[2J]");

    Cli.Result result = Cli.run("run", "-e", "\\x. x", "--arg", "@" + file);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err())
        .startsWith(file + ":2:20000")
        .doesNotContain("\033")
        .hasSizeLessThan(500);
    assertThat(Cli.run("run", "-e", "\\x y. x", "--arg", "1", "--arg", "word").err())
        .startsWith("<argument 2>:1:")
        .contains("in a shell");
    assertThat(Cli.withInput("", "run", "-e", "\\x. x", "--io", "json").err())
        .startsWith("<stdin>:1:1: expected a JSON value");
  }

  @Test
  void aResultOfTheWrongKindIsWrongAtTheFinalTermAndPrintsNothing() {
    Cli.Result result =
        Cli.withInput("a", "run", "-e", "one = 1;\n\\l. l ++ [one]", "--io", "lines");

    assertThat(result.status()).isEqualTo(4);
    assertThat(result.out()).isEmpty();
    assertThat(result.err())
        .startsWith("<text>:2:1: line 2 of the result must be a text, but is 1");
    assertThat(Cli.run("run", "-e", "\\x. x", "--as", "json").err())
        .contains("JSON has no form for a function")
        .contains("is an argument missing?");
    assertThat(Cli.run("run", "-e", "5", "--arg", "1").err())
        .startsWith("<text>:1:1: cannot apply 5");
  }

  @Test
  void aFileBeyondTheLimitIsRefusedUnread() throws IOException {
    Path file = folder.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((1L << 30) + 1);
    }

    assertThat(Cli.run("run", "-e", "\\x. x", "--arg", "@" + file))
        .isEqualTo(new Cli.Result(2, "", file + ": is larger than the limit of 1 GiB\n"));
  }

  @Test
  void aDumpNeverReplacesAnArgument() throws IOException {
    Path file = Files.writeString(folder.resolve("a.json"), "1");

    assertThat(
            Cli.run("run", "-e", "\\x. x", "--arg", "@" + file, "--trace", file, "--force")
                .status())
        .isEqualTo(2);
    assertThat(file).hasContent("1");
  }

  @Test
  void aTimeoutEndsTheWaitForInput() throws IOException {
    try (PipedOutputStream silent = new PipedOutputStream()) {
      Cli.Result result =
          Cli.withInput(
              new PipedInputStream(silent),
              "run",
              "-e",
              "\\t. t",
              "--io",
              "text",
              "--timeout",
              "200ms");

      assertThat(result.status()).isEqualTo(3);
    }
  }

  @Test
  void aClosedPipeEndsTheRunQuietly() {
    InputStream lines = new ByteArrayInputStream("line\n".repeat(10_000).getBytes(UTF_8));

    assertThat(Cli.withStreams(lines, new Pipe(5), "run", "-e", "\\l. l", "--io", "lines"))
        .isEqualTo(new Cli.Result(0, "", ""));
  }

  @Test
  void flagsThatDoNotSuitTheProgramAreRefused() {
    assertThat(Cli.run("run", "--language", "pi", "-e", "0", "--arg", "1").err())
        .contains("use --input");
    assertThat(Cli.run("run", "-e", "1", "--input", "-").err()).contains("use --arg or --io");
    assertThat(Cli.run("run", "-e", "\\x. x", "--arg", "1", "--io", "bytes").status()).isEqualTo(2);
    assertThat(Cli.withInput("\\x. x", "run", "-", "--io", "text").err())
        .contains("cannot both be");
  }
}
