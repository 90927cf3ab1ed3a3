package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  private static final String OMEGA = "(\\w. w w) (\\w. w w)";
  private static final String TRUE = "\\a b. a";
  private static final String FALSE = "\\a b. b";

  @TempDir Path folder;

  private static Cli.Result check(String left, String right, Object... flags) {
    return Cli.run("check", "-e", left, "-e", right, List.of(flags));
  }

  @Test
  void everyLawOfThePaperGetsItsVerdicts() {
    Cli.Result result =
        Cli.run("check", "--pairs", Cli.ROOT.resolve("examples/paper/laws.tsv"), "--expect");
    assertThat(result.out().lines()).hasSize(28).allMatch(line -> line.startsWith("yes\t"));
    assertThat(result.status()).isZero();
  }

  @Test
  void theAnswerIsTheFirstWordAndTheStatus() {
    assertThat(check("x", "\\y. x y")).matches(r -> r.status() == 0 && r.out().startsWith("yes\n"));
    assertThat(check("x", "y")).matches(r -> r.status() == 1 && r.out().startsWith("no\n"));
    assertThat(check("1 / 0", "1 2"))
        .matches(r -> r.status() == 3 && r.out().startsWith("unknown\n"));
  }

  @Test
  void aNoShowsThePathAndExplainsItsWitness() {
    assertThat(check("\\a. a", "\\a. " + OMEGA).out())
        .isEqualTo(
            """
            no
            The trees differ: the left is @2 where the right diverges.
            Path: body
            Witness: the left has this trace, and the right lacks its last action.
              1. p<@1>       it returns the function @1
              2. @1(@2, @3)  the context applies @1 to @2
              3. @3<@4>      it returns @4, which stands for @2
            """);
  }

  @Test
  void jsonHasTheSameVerdict() {
    Cli.Result result = check("1", "2", "--json");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .startsWith("{\"verdict\":\"no\",\"relation\":\"eta\",\"by\":\"trees\",")
        .contains("\"witness\":{\"side\":\"left\",\"trace\":[\"p<1>\"]")
        .hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"milner", "optimised"})
  void aSavedWitnessIsATraceOfOneSideOnly(String encoding) {
    Path dump = folder.resolve("witness.jsonl");
    assertThat(check(TRUE, FALSE, "--witness", dump, "--encoding", encoding).status()).isEqualTo(1);
    assertThat(Cli.run("trace", "check", dump, "-e", TRUE).status()).isZero();
    assertThat(Cli.run("trace", "check", dump, "-e", FALSE).out()).startsWith("no\naction 7");
  }

  @ParameterizedTest
  @CsvSource({"fused, milner", "fused, optimised", "actors, buffered", "actors, internal"})
  void theRuntimeConfirmsAYesAndANo(String engine, String encoding) {
    List<String> flags =
        List.of("--confirm", "--relation", "below", "--engine", engine, "--encoding", encoding);
    Cli.Result yes = check("x (\\u. " + OMEGA + ")", "x y", flags, "--length", 10);
    assertThat(yes.out())
        .startsWith("yes")
        .contains("Confirmed", "seed 3", "the right performs it");
    Cli.Result no = check(TRUE, FALSE, flags);
    assertThat(no.out())
        .contains("Confirmed", "the left performs it", "the right does not do action 7");
    assertThat(List.of(yes.status(), no.status())).containsExactly(0, 1);
  }

  @Test
  void keptDumpsAreTracesOfTheirSides() {
    check("\\y. x y", "x", "--keep", folder, "--rounds", 1);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "seed-1-left.jsonl", "seed-1-right.jsonl", "seed-2-left.jsonl", "seed-2-right.jsonl");
    assertThat(Cli.run("trace", "check", folder.resolve("seed-1-right.jsonl"), "-e", "x").out())
        .startsWith("yes\n20 visible actions");
  }

  @Test
  void aSideThatIsOnlySlowIsWaitedForAndNeverTakenToRefuse() {
    String slow = "f n = if n == 0 then 1 else f (n - 1); f 2000";
    assertThat(check("2", slow, "--confirm").out()).contains("Confirmed").doesNotContain("dropped");
    assertThat(check("2", slow, "--confirm", "--play-steps", 100).out())
        .startsWith("no")
        .contains("Not confirmed");
    assertThat(check(slow, "1", "--confirm", "--relation", "below", "--play-steps", 100).out())
        .startsWith("yes")
        .contains("Not confirmed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"milner", "internal"})
  void aSolutionRunsAndHasTheTracesOfItsTerms(String encoding) {
    Path file = folder.resolve("solution.pi");
    String endless = "e u y = u (e y); e x";
    Cli.Result result =
        check(endless, "x", "--equations", "--solution", file, "--encoding", encoding);
    assertThat(result.out())
        .startsWith("yes")
        .contains("The plain equations", "free of divergence");
    assertThat(Cli.run("run", file).out()).startsWith("p<");
    assertThat(Cli.run("check", file, "-e", "x", "--encoding", encoding, "--depth", 6).out())
        .contains("agree to length 6");
    assertThat(Cli.run("check", file, "-e", "y", "--encoding", encoding).status()).isEqualTo(1);
    assertThat(check("x", "x", "--solution", file).status()).isZero();
  }

  @Test
  void aProgramIsNeverOverwritten() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.pi"), "a<1>");
    assertThat(check("x", "x", "--solution", file).status()).isEqualTo(2);
    assertThat(check("x", "y", "--witness", file).status()).isEqualTo(2);
    assertThat(file).hasContent("a<1>");
  }

  /** In plain π the context can take the call of d, once it has been given d. */
  @Test
  void aDivergenceThatTheContextCanOverhearIsNotLeftOut() {
    String called = "d w = w w; (\\r. d d) (x d)";
    String closed = "d w = w w; (\\r. " + OMEGA + ") (x d)";
    assertThat(check(called, closed, "--by", "traces", "--lts", "pi").status()).isEqualTo(1);
    assertThat(check(called, closed).status()).isZero();
  }

  @Test
  void aTimeoutIsAnUnknown() {
    Cli.Result result = check("f n = f (n + 1); f 0", "1", "--max-steps", 0, "--timeout", "200ms");
    assertThat(result.out()).startsWith("unknown\n").contains("--timeout");
    assertThat(result.status()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "--encoding need, about call by value",
    "--order parallel --by traces, says nothing of --order parallel",
    "--order right, from the left",
    "--lts pi, tells equal trees apart",
    "--by traces --relation enf, cannot see η",
    "--by traces --equations, not from traces",
    "--expect, add --pairs",
    "--pairs table.csv, for one pair"
  })
  void aQuestionWithoutSenseIsRefused(String flags, String cause) {
    Cli.Result result = check("1", "1", List.of(flags.split(" ")));
    assertThat(result.err()).contains(cause);
    assertThat(result.status()).isEqualTo(2);
  }
}
