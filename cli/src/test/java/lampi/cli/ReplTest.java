package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lampi.cli.Cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The REPL on a pipe. */
class ReplTest {
  @TempDir Path folder;

  private static Result repl(String... lines) {
    return Cli.withInput(String.join("\n", lines), "repl");
  }

  @Test
  void definitionsPersistAndKeepWhatTheyWereDefinedWith() {
    assertThat(repl("n = 20", "f x = x + n;", "", "-- a comment", "n = 1", "f n", ":names"))
        .isEqualTo(new Result(0, "21\nf n\n", ""));
  }

  @Test
  void anUnfinishedTermGoesOnInTheNextLine() {
    assertThat(repl("f n =", "  if n < 1", "  then 1 else n * f (n - 1)", "f (2 +", "3)").out())
        .isEqualTo("120\n");
  }

  @Test
  void anEmptyLineEndsAnUnfinishedTerm() {
    Result result = repl("(1 +", "", "2");
    assertThat(result.err()).startsWith("<entry 1>:");
    assertThat(result.out()).isEqualTo("2\n");
  }

  @Test
  void aFaultLosesNothingAndGivesItsStatusAtTheEnd() {
    Result result = repl("twice = 2", "twice / 0", "twice = oops", "twcie", "twice");
    assertThat(result.out()).isEqualTo("2\n");
    assertThat(result.err()).contains("division by zero", "`oops` is not defined", "mean `twice`?");
    assertThat(result.status()).isEqualTo(4);
  }

  @Test
  void settingsHoldForLaterEntries() {
    String lazy = "(\\x. 1) ((\\w. w w) (\\w. w w))";
    Result result =
        repl(
            ":set max-steps 1e4",
            lazy,
            ":set --encoding need",
            lazy,
            ":set as nat",
            "\\f x. f x",
            ":set");
    assertThat(result.err()).startsWith("stopped after 10,000 steps");
    assertThat(result.out()).startsWith("1\n1\n").containsPattern("encoding +need ");
  }

  @Test
  void aLoadedFileIsRunAndLeavesItsDefinitions() throws IOException {
    Files.writeString(folder.resolve("base.lam"), "base = 5;");
    Path file =
        Files.writeString(folder.resolve("my file.lam"), "import \"base\"; f x = x * base; f 2");
    assertThat(repl(":load " + file, "f 3", ":l " + Cli.ROOT.resolve("examples/cell.pi")))
        .isEqualTo(new Result(0, "10\n15\nbefore<100>\nafter<142>\n", ""));
  }

  @ParameterizedTest
  @CsvSource({"encode, --format=unicode", "reduce, -q", "tree, --depth=2"})
  void aCommandPrintsWhatTheCommandLineWould(String command, String option) {
    String printed = Cli.run(command, option, "-e", "let i = \\z. z in i (x y)").out();
    assertThat(repl("i z = z", ":" + command + " " + option.replace('=', ' ') + " i (x y)").out())
        .isNotEmpty()
        .isEqualTo(printed);
  }

  @Test
  void checkTakesTwoTermsAndItsOptions() {
    Result result = repl("i z = z", ":check i (x y),", "x y", ":check --relation enf x, \\u. x u");
    assertThat(result.out().lines().filter(line -> line.matches("(yes|no)\\b.*")))
        .map(line -> line.split("\\W", 2)[0])
        .containsExactly("yes", "no");
    assertThat(result.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    ":lod x, did you mean `:load`?",
    ":engine actors, did you mean `:set engine`?",
    ":set engin actors, did you mean `engine`?",
    ":set engine actor, did you mean `actors`?",
    ":check x, write `:check TERM",
    ":play, write `:play TERM`",
    ":tree --dept 2 x, did you mean `--depth`?",
    ":load nowhere.lam, nowhere.lam: no such file",
    "quit, `:quit` leaves",
    ":import list, without the colon",
    ":tree x --bogus, `:help tree` explains",
    "x, with `:set open true`",
    "2 --encoding need, first write `:set encoding VALUE`",
    ":play x --encoding need, first write `:set encoding VALUE`",
    ":tree x --depth 2 y, `y` follows the options"
  })
  void aMistakeGetsAHint(String entry, String hint) {
    Result result = repl(entry, "1");
    assertThat(result.err()).contains(hint);
    assertThat(result.out()).isEqualTo("1\n");
  }

  @Test
  void aPlayOffersActionsTakesThemBackAndIsSaved() {
    Path dump = folder.resolve("play.jsonl");
    Result result =
        repl(
            ":play \\n. n + 1",
            "1",
            "@1(1, @2)",
            "undo",
            "@1(41, @2)",
            "1",
            "save " + dump,
            "done",
            "7");
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("1  p<@1>", "@2<42>", "it returns 42").endsWith("\n7\n");
    assertThat(Cli.run("trace", "show", "--actions", dump).out())
        .isEqualTo("p<@1>\n@1(41, @2)\n@2<42>\n");
    assertThat(Cli.run("trace", "check", dump, "-e", "\\n. n + 1").out()).contains("each a legal");
  }

  @Test
  void aWrongMoveLeavesThePlayAsItWas() {
    Result result =
        repl(":play x y", "9", "p<@1>", "undo", "save " + folder.resolve("no/such"), "1");
    assertThat(result.err())
        .contains("no action 9", "refuses p<@1>", "nothing to undo", "no such folder");
    assertThat(result.out()).contains("trace: x<@1, @2>");
  }

  @Test
  void aSessionMayBeInUtf16WithWindowsLineEnds() {
    byte[] session = "i = λx. x\r\ni 3\r\n:quit\r\n4\r\n".getBytes(UTF_16);
    assertThat(Cli.withInput(new ByteArrayInputStream(session), "repl").out()).isEqualTo("3\n");
  }

  @Test
  void anOptionAfterTheTermsIsNoComment() {
    assertThat(repl(":check \\y. x y, x --relation enf").out()).startsWith("no\n");
    assertThat(repl(":check \\y. x y, x -- a comment").out()).startsWith("yes\n");
    assertThat(repl(":reduce 3 -1 -q").out()).isEqualTo("2\n");
  }

  @Test
  void habitsFromTheShellWork() {
    assertThat(repl(":tree '\\x. x'")).isEqualTo(repl(":tree \\x. x"));
    assertThat(repl(":load list", ":set stats off", "length nil"))
        .isEqualTo(new Result(0, "0\n", ""));
    assertThat(Cli.withInput("f x", "repl", "--open").out()).isEqualTo("f x\n");
  }

  @Test
  void helpFitsEightyColumnsAndGivesACommandsOptions() {
    assertThat(repl(":help", ":help tree").out().lines())
        .allMatch(line -> line.length() <= 80)
        .anyMatch(line -> line.contains("--depth N"));
  }
}
