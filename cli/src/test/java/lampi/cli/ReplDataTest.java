package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lampi.cli.Cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data at the REPL, whose colons, commas and dashes are also the REPL's own punctuation. */
class ReplDataTest {
  @TempDir Path folder;

  private static Result repl(String... lines) {
    return Cli.withInput(String.join("\n", lines), "repl");
  }

  private static Result printed(String... lines) {
    return new Result(0, String.join("\n", lines) + "\n", "");
  }

  @Test
  void aStructureOrACaseGoesOnUntilItIsClosed() {
    assertThat(
            repl(
                "[1,",
                "2]",
                "{\"a\" =",
                "(1,",
                ":b)}",
                "size t = case t",
                "of {",
                ":leaf -> 0;",
                "(:node, l, r) -> size l + 1 + size r",
                "}",
                "size (:node, :leaf, :leaf)",
                "case 1 of",
                "{ 1 -> 2 }",
                "case n = n",
                "case 3"))
        .isEqualTo(printed("[1, 2]", "{\"a\" = (1, :b)}", "1", "2", "3"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a;", "a --open", "# (", "[{", "\\\" --stats \\\\", "a.lam", "a,"})
  void punctuationInATextIsText(String content) {
    String text = '"' + content + '"';
    assertThat(repl(text, ":reduce -q (" + text + ")", "1")).isEqualTo(printed(text, text, "1"));
  }

  @Test
  void anErrorQuotesATextAsItWasWritten() {
    assertThat(repl("1 + \"a --open\"").err()).contains("\"a --open\"").doesNotContain(":set");
    assertThat(repl("@fail(\"try --open\")").err()).contains(": try --open\n");
  }

  @Test
  void aTextThatIsNotClosedEndsWithItsLine() {
    Result result = repl("\"abc", "2");
    assertThat(result.err()).contains("never closed");
    assertThat(result.out()).isEqualTo("2\n");
  }

  @Test
  void anAtomIsATermUnlessItIsACommand() {
    assertThat(repl(":leaf", ":ok -- fine", ":t == :t", ":load ::", "[]", "(:names)"))
        .isEqualTo(printed(":leaf", ":ok", "true", "[:load]", ":names"));
  }

  @Test
  void anAtomThatIsNearlyACommandGetsBothHints() {
    assertThat(repl(":hlep").err()).contains("did you mean `:help`?", "write `(:hlep)`");
  }

  @Test
  void aDefinitionTakesPatterns() {
    assertThat(repl("swap (a, b) = (b, a)", "swap (1, \"x\")", ":reduce -q swap (1, 2)"))
        .isEqualTo(printed("(\"x\", 1)", "(2, 1)"));
  }

  @Test
  void checkSplitsItsTermsOutsideBracketsAndTexts() {
    Result result = repl(":check (\",\", [1,", "2]), (\",\", 1 :: [2])", ":check (1, 2), (2, 1)");
    assertThat(result.err()).isEmpty();
    assertThat(result.out().lines().filter(line -> line.matches("yes|no")))
        .containsExactly("yes", "no");
  }

  @Test
  void aPlayUsesAFunctionFromInsideAStructure() {
    Path dump = folder.resolve("play.jsonl");
    String term = "(\\x. x, \\(a, b). [b, a])";
    Result result = repl(":play " + term, "1", "@2((\"<;\", @3), @4)", "1", "save " + dump, "done");
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("it returns (@1, @2)", "it returns [@5, \"<;\"]");
    assertThat(Cli.run("trace", "check", dump, "-e", term).out()).contains("each a legal");
  }

  @Test
  void aPlaySendsAStructureToAProcess() throws IOException {
    Path file = Files.writeString(folder.resolve("p.pi"), "put((key, r)). r<{key = r}>");
    assertThat(repl(":play " + file, "put((\"k\", @1))", "done").out())
        .contains("@1<{\"k\" = @1}>");
  }
}
