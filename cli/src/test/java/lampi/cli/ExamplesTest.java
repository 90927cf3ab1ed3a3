package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every example as its comments say: with its {@code flags} and lines of {@code input}, it
 * prints the lines that they {@code expect}. One that is {@code endless} begins so.
 */
class ExamplesTest {
  static List<Arguments> examples() throws IOException {
    try (Stream<Path> files = Files.list(Cli.ROOT.resolve("examples"))) {
      return files
          .filter(file -> file.toString().matches(".*\\.(lam|pi)"))
          .sorted()
          .flatMap(file -> Stream.of(Arguments.of(file, "fused"), Arguments.of(file, "actors")))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExamplePrintsWhatItExpects(Path file, String engine) throws IOException {
    check(file, List.of("--engine", engine));
  }

  static void check(Path file, List<Object> more) throws IOException {
    List<String> lines = Files.readAllLines(file);
    String expected = comments(lines, "expect");
    List<String> flags = comments(lines, "flags").replace(' ', '\n').lines().toList();
    Pipe out = new Pipe(lines.contains("-- endless") ? expected.length() : Integer.MAX_VALUE);

    var input = new ByteArrayInputStream(comments(lines, "input").getBytes(UTF_8));
    Cli.Result result = Cli.withStreams(input, out, "run", file, more, flags);

    assertThat(result).isEqualTo(new Cli.Result(0, "", ""));
    assertThat(out.text()).isNotEmpty().isEqualTo(expected);
  }

  private static String comments(List<String> lines, String key) {
    String prefix = "-- " + key + ": ";
    return lines.stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()) + "\n")
        .collect(Collectors.joining());
  }
}
