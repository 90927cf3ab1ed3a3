package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lampi.calculus.text.Resource;
import lampi.cli.Cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code check} for bisimilarity and expansion. */
class CheckProcessesTest {
  private static final String COUNTER =
      "def %1$s(n) = up(). %1$s(n + 1) + get<n>. %1$s(n); %1$s(0)";

  @TempDir Path folder;

  private static Result check(String left, String right, String relation, Object... more) {
    return Cli.run(
        "check",
        "--language",
        "pi",
        "-e",
        left,
        "-e",
        right,
        "--relation",
        relation,
        List.of(more));
  }

  @Test
  void everyColumnOfTheReferenceTableIsRightAndConfirmed() {
    String table = Resource.text(getClass(), "processes.tsv");
    Result result =
        Cli.withInput(
            table,
            "check",
            "--pairs",
            "-",
            "--expect",
            "--language",
            "pi",
            "--confirm",
            "--rounds",
            1);
    assertThat(result.err()).isEqualTo("60 of 60 rows had the expected verdicts\n");
    assertThat(result.out()).doesNotContain("unconfirmed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"links", "continuations", "variable", "result", "value"})
  void theLemmasOnLinksHoldInOneDirection(String lemma) {
    Path left = Cli.ROOT.resolve("examples/paper/lemmas/" + lemma + ".left.pi");
    Path right = Cli.ROOT.resolve("examples/paper/lemmas/" + lemma + ".right.pi");
    assertThat(Cli.run("check", left, right, "--relation=expansion", "--ground").out())
        .startsWith("yes\n");
    assertThat(Cli.run("check", right, left, "--relation=weak").out()).startsWith("yes\n");
    assertThat(Cli.run("check", right, left, "--relation=expansion", "--ground").out())
        .startsWith("no\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"optimised", "internal", "milner"})
  void betaByValueIsAnExpansion(String encoding) {
    Path table = Cli.ROOT.resolve("examples/paper/beta.tsv");
    Result result =
        Cli.run("check", "--pairs", table, "--expect", "--ground", "--encoding", encoding);
    assertThat(result.status()).as(result.out()).isZero();
  }

  @Test
  void theNonLawFailsInThePlainSystemAlone() {
    List<String> terms =
        List.of("-e", "x y", "-e", "(\\z. z) (x y)", "--relation", "weak", "--ground");
    assertThat(Cli.run("check", terms).out()).startsWith("yes\n");
    assertThat(Cli.run("check", terms, "--lts", "pi", "--confirm").out())
        .startsWith("no\n")
        .contains("Confirmed");
  }

  /** pisim22 tells the buffers of buffer-2x1-deadlock apart only while a free name is spelled x. */
  @Test
  void thePairsOfPisim22GetTheVerdictsOfTheirFolders() throws IOException {
    String models = System.getProperty("lampi.pisim22", "");
    assumeTrue(!models.isEmpty(), "-Dlampi.pisim22=FOLDER names the test files of pisim22");
    List<Path> lefts;
    try (Stream<Path> files = Files.walk(Path.of(models))) {
      lefts =
          files
              .filter(file -> file.toString().matches(".*bisimilar/.*[.-]1\\.pi"))
              .filter(file -> !file.toString().matches(".*cleav-(abp-bv|bag).*"))
              .toList();
    }
    assertThat(lefts).isNotEmpty();
    for (Path left : lefts) {
      String right = left.toString().replaceAll("1\\.pi$", "2.pi");
      String kind = left.getParent().getFileName().toString();
      boolean weakly = !kind.equals("not-bisimilar") || right.contains("buffer-2x1-deadlock");
      assertThat(Cli.run("check", left, right, "--language=pifra", "--relation=strong").status())
          .as(right)
          .isEqualTo(kind.equals("bisimilar") ? 0 : 1);
      assertThat(Cli.run("check", left, right, "--language=pifra", "--relation=weak").status())
          .as(right)
          .isEqualTo(weakly ? 0 : 1);
    }
  }

  @Test
  void aGameIsSpelledOutAndItsFirstPlayIsConfirmedAndSaved() {
    String left = "a(). (b<> + c<>) + a(). b<> + a(). c<>";
    Path dump = folder.resolve("play.jsonl");
    Result result = check(left, "a(). b<> + a(). c<>", "weak", "--confirm", "--witness", dump);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "Their traces are the same.", "1. The left does a(), and the right has 2 answers.")
        .contains(
            "It can go to a state that offers b<>:\n       2. The left does c<>, and the right has no answer.")
        .contains("Confirmed on the running processes.");
    assertThat(Cli.run("trace", "check", dump, "--language", "pi", "-e", left).out())
        .startsWith("yes\n");
    assertThat(check("tau. 0", "0", "strong", "--json").out())
        .contains(
            "\"by\":\"states\"",
            "\"strategy\":{\"side\":\"left\",\"move\":\"tau\",\"answers\":[],\"omitted\":0}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void anActionThatAnInternalStepWouldWithdrawIsConfirmed(String engine) {
    assertThat(check("a<> + tau. 0", "0", "weak", "--confirm", "--engine", engine).out())
        .contains("Confirmed");
    assertThat(
            check("a<> + tau. 0", "a<> + tau. tau. 0", "weak", "--confirm", "--engine", engine)
                .out())
        .contains("Confirmed");
  }

  @Test
  void theContextCanChooseEitherSideOfAChoiceOnOneChannel() {
    for (String action : List.of("a<b>", "a(@1)")) {
      for (String process : List.of("a(x). 0 + a<b>", "a<b> + a(x). 0")) {
        assertThat(
                Cli.withInput(
                    action, "trace", "record", "--language", "pi", "-e", process, "--script", "-"))
            .isEqualTo(new Result(0, action + "\n", ""));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--max-states=300, --max-states",
    "--max-pairs=100, --max-pairs",
    "--depth=7, for 7 moves",
    "--timeout=200ms, --timeout"
  })
  void aLimitGivesUnknownAndIsNamed(String limit, String named) {
    Result result = check(COUNTER.formatted("C"), COUNTER.formatted("D"), "strong", limit);
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).startsWith("unknown\n").contains(named);
  }

  @Test
  void unguardedRecursionIsNamedAsTheCause() {
    Result result =
        Cli.run(
            "check",
            "--language=pifra",
            "-e",
            "A = a(x).0 + A A",
            "-e",
            "a(x).0",
            "--relation=weak");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).contains("The call of `A` at <text>:1:14 is unguarded recursion");
  }

  @Test
  void aMethodThatCannotDecideTheRelationIsRefused() {
    assertThat(check("0", "0", "weak", "--by", "traces").err())
        .contains("--by traces does not decide weak");
    assertThat(check("0", "0", "eta", "--ground").err()).contains("--ground is for bisimilarity");
  }

  @Test
  void theReplChecksAndVerifies() {
    String lines =
        ":check --language pifra --relation weak a(x).0, $m.(m'<m>.0 | m(y).a(x).0)\n:check --language pi --relation weak a<1, 2>, a<1, 2>. tau. 0\n:verify 1 / 0\n";
    assertThat(Cli.withInput(lines, "repl").out())
        .matches("(?s)yes\n.*\nyes\n.*\nno\nA run goes wrong.*");
  }

  @Test
  void theLocalSystemReachesAServerThroughItsLinkAndVouchesForNoData() {
    String server = "new s. (a<s> | !s(). %s<>)";
    assertThat(
            check(server.formatted("b"), server.formatted("c"), "strong", "--lts=local").status())
        .isEqualTo(1);
    assertThat(check("a(x). [x = 1] b<>", "a(x). 0", "strong", "--lts=local").status())
        .isEqualTo(3);
    String tests = "\\x. case x of { 1 -> 2; _ -> 3 }";
    assertThat(Cli.run("check", "-e", tests, "-e", "\\x. 3", "--relation=weak").status())
        .isEqualTo(3);
  }

  @Test
  void aYesIsConfirmedWhereTheTwoRunsChooseDifferently() {
    String process = "a(x). (tau. x<> + tau. b<>)";
    assertThat(check(process, process, "weak", "--confirm", "--rounds=12").out())
        .contains("Confirmed");
  }

  @Test
  void aVeryLongGameIsCutShort() {
    String counts =
        """
        def A(n) = if n == 0 then 0 else (tau. A(n - 1) + tau. B(n - 1));
        def B(n) = if n == 0 then 0 else (tau. A(n - 1) + tau. B(n - 1) + tau. A(n - 1));
        A(%d)""";
    Result result = check(counts.formatted(150), counts.formatted(151), "strong");
    assertThat(result.out()).startsWith("no\n").endsWith("(the play goes on)\n").hasLineCount(124);
  }

  @Test
  void aDivergingTermIsInvisibleAlthoughItsChainsOfLinksGrow() {
    String omega = "(\\x. x x) (\\x. x x)";
    List<String> terms = List.of("-e", omega, "-e", "(\\z. z) (" + omega + ")");
    assertThat(
            Cli.run("check", terms, "--relation=weak", "--ground", "--encoding=internal").status())
        .isZero();
  }

  @Test
  void aProcessThatNeverRestsIsConfirmedOnWholeTraces() {
    Result result =
        check(
            "def S = a<>. S; S",
            "def T = a<>. T + tau. U; def U = tau. T; T",
            "weak",
            "--confirm",
            "--rounds=1");
    assertThat(result.out()).contains("Confirmed", "(20 actions)").doesNotContain("dropped");
  }

  @Test
  void aFaultThatExplainsADifferenceIsNamed() {
    assertThat(check("a(x). [x = 0] b<x / x>", "a(x). [x = 0] b<1>", "weak").out())
        .contains("The left goes wrong on the way: <text>:1:17: division by zero.");
  }

  @Test
  void theWitnessOfAProcessThatSpinsIsAccepted() throws IOException {
    String spins =
        "def Spin(c) = c<>. Spin(c) + tau. Spin(c); new c. (Spin(c) | c(). c(). a<> + tau. 0)";
    Path program = Files.writeString(folder.resolve("spins.pi"), spins);
    Path dump = folder.resolve("w.jsonl");
    assertThat(check(spins, "0", "weak", "--witness", dump).status()).isEqualTo(1);
    assertThat(Cli.run("trace", "check", dump, program).out()).startsWith("yes\n");
  }
}
