package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lampi.cli.Cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class TraceListTest {
  /** The columns of the table after the term and the depth. */
  private static final List<String> COLUMNS =
      List.of(
          "milner/local",
          "buffered/local",
          "internal/pi",
          "optimised/pi",
          "milner/pi",
          "buffered/pi");

  private static Result list(Object... arguments) {
    return Cli.run("trace", "list", List.of(arguments));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "trace-counts.tsv", delimiter = '\t', numLinesToSkip = 1)
  void theCountsAreThoseOfAnotherImplementationOfThePaper(ArgumentsAccessor row) {
    for (int i = 0; i < COLUMNS.size(); i++) {
      String[] column = COLUMNS.get(i).split("/", 2);
      var options =
          List.of(
              "-e",
              row.get(0),
              "--depth",
              row.get(1),
              "--encoding",
              column[0],
              "--lts",
              column[1],
              "--max-steps",
              2000);
      assertThat(list(options, "--count").out())
          .as(COLUMNS.get(i))
          .isEqualTo(row.get(i + 2) + "\n");
      assertThat(list(options).out().lines())
          .doesNotHaveDuplicates()
          .hasSize(row.getInteger(i + 2));
    }
  }

  @ParameterizedTest
  @CsvSource({"milner", "buffered", "internal", "optimised"})
  void theDefaultSystemCannotSeeAnIdentityAroundACall(String encoding) {
    assertThat(list("-e", "(\\z. z) (x y)", "--encoding", encoding, "--depth", 5))
        .isEqualTo(list("-e", "x y", "--encoding", encoding, "--depth", 5));
  }

  @Test
  void tracesAreListedBeforeThoseThatExtendThem() {
    assertThat(list("-e", "\\x. x", "--depth", 3).out())
        .isEqualTo(
            """
            (empty)
            p<@1>
            p<@1>; @1(@2, @3)
            p<@1>; @1(@2, @3); @3<@4>
            p<@1>; @1(@2, @3); @1(@4, @5)
            """);
  }

  @Test
  void aThreadWithoutEndHidesNoOtherAndIsReported() {
    String process = "new a. (a<0> | !a(n). a<n + 1> | out<1>)";
    Result result = list("--language", "pi", "-e", process, "--max-steps", 200);
    assertThat(result.out()).isEqualTo("(empty)\nout<1>\n");
    assertThat(result.err()).contains("the step limit cut a thread after 200", "--max-steps");
  }

  @Test
  void aTimeoutEndsAListThatIsTooLong() {
    Result result = list("-e", "x y", "--depth", 1000, "--count", "--timeout", "50ms");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("the limit of --timeout");
  }

  @Test
  void aFileNameChoosesTheFormatOfTheGraph(@TempDir Path folder) throws IOException {
    for (String name : List.of("g.aut", "g.dot")) {
      list("--language", "pi", "-e", "a<1>. b()", "-o", folder.resolve(name));
    }
    assertThat(folder.resolve("g.aut"))
        .hasContent("des (0, 2, 3)\n(0, \"a<1>\", 1)\n(1, \"b()\", 2)");
    assertThat(Files.readString(folder.resolve("g.dot")))
        .startsWith("digraph")
        .contains("0 -> 1 [label=\"a<1>\"]", "1 -> 2 [label=\"b()\", style=dashed]");
  }

  @Test
  void theSourceIsNotOverwritten(@TempDir Path folder) throws IOException {
    Path source = Files.writeString(folder.resolve("term.txt"), "x y");
    assertThat(list(source, "-o", source).status()).isEqualTo(2);
    assertThat(source).hasContent("x y");
  }
}
