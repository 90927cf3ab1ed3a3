package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamsTest {
  private static final List<String> NEED = List.of("run", "--encoding", "need", "--import", "list");

  @ParameterizedTest
  @CsvSource({
    "need, fused, bytes, λ!, λ!",
    "need, actors, numerals, !#, !#",
    "name, fused, bits, 01ab, 0110",
    "milner, fused, numerals, λ!, λ!",
    "buffered, actors, bytes, λ!, λ!",
    "internal, fused, bytes, λ!, λ!",
    "optimised, actors, bits, 01ab, 0110"
  })
  void theIdentityCopiesItsInput(String encoding, String engine, String io, String in, String out) {
    assertThat(
            Cli.withInput(
                in, "run", "-e", "\\x. x", "--encoding", encoding, "--engine", engine, "--io", io))
        .isEqualTo(new Cli.Result(0, out, ""));
  }

  @Test
  void theHighestBitComesFirstAndZeroChoosesItsFirstArgument() {
    String program =
        "O x y = x; I x y = y; \\_. cons (cons O (cons I (append (replicate 5 O) (cons I nil)))) nil";
    assertThat(Cli.run(NEED, "-e", program, "--io", "bytes").out()).isEqualTo("A");
  }

  @Test
  void threadsThatWaitForInputTogetherAreAllAnswered() {
    String twice = "\\i. cons (head i) (cons (head i) nil)";
    assertThat(
            Cli.withInput(
                "a",
                "run",
                "--import",
                "list",
                "-e",
                twice,
                "--io",
                "bytes",
                "--order",
                "parallel"))
        .isEqualTo(new Cli.Result(0, "aa", ""));
  }

  @Test
  void whatFollowsABinaryTermIsTheStartOfItsInput(@TempDir Path folder) throws IOException {
    Path digits = Files.writeString(folder.resolve("copy.blc"), "0010 1\n1\n");
    assertThat(Cli.withInput("0", NEED, digits, "--io", "bits").out()).isEqualTo("110");

    Path packed = Files.write(folder.resolve("copy.blc8"), new byte[] {0x2F, 'h', 'i'});
    assertThat(Cli.withInput("!", NEED, packed, "--io", "bytes").out()).isEqualTo("hi!");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aLineIsAnsweredBeforeTheNextIsTyped(String engine) throws Exception {
    Path program = Cli.ROOT.resolve("examples/reverse.lam");
    Pipe screen = new Pipe(Integer.MAX_VALUE);
    CompletableFuture<Cli.Result> run;
    try (var keys = new PipedOutputStream()) {
      InputStream in = new PipedInputStream(keys);
      run =
          CompletableFuture.supplyAsync(
              () ->
                  Cli.withStreams(in, screen, NEED, program, "--io", "bytes", "--engine", engine));
      keys.write("ab\n".getBytes(UTF_8));
      keys.flush();
      assertThat(screen.await(3)).isEqualTo("ba\n");
    }
    assertThat(run.join().status()).isZero();
  }

  @Test
  void aTimeoutEndsARunThatWaitsForInput() throws IOException {
    try (var keys = new PipedOutputStream()) {
      Cli.Result result =
          Cli.withInput(
              new PipedInputStream(keys), NEED, "-e", "\\x. x", "--io", "bits", "--timeout", "0.2");
      assertThat(result.status()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'\\_. 5', bits, '', 1",
    "'\\_ x. x', bytes, '', 1",
    "'\\i. cons (head i) (cons (\\x. x) nil)', bytes, a, 2",
    "'\\i. cons (tail (head i)) nil', bytes, '', 1",
    "'\\i. cons (\\f x. f) nil', numerals, '', 1"
  })
  void aResultThatIsNoSuchListIsAClearError(String program, String io, String out, int element) {
    Cli.Result result = Cli.withInput("a", NEED, "-e", program, "--io", io);
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.out()).isEqualTo(out);
    assertThat(result.err())
        .startsWith("the result is not a list of ")
        .contains("element " + element);
  }
}
