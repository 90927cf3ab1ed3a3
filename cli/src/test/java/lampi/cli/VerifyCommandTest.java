package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import lampi.cli.Cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyCommandTest {
  @TempDir Path folder;

  private static Result verify(String process, Object... more) {
    return Cli.run("verify", "--language", "pi", "-e", process, List.of(more));
  }

  private static String table(int seats, boolean mended) {
    StringJoiner forks = new StringJoiner(", ");
    StringJoiner threads = new StringJoiner("\n| ");
    for (int i = 0; i < seats; i++) {
      int next = (i + 1) % seats;
      boolean turns = mended && next == 0;
      forks.add("f" + i);
      threads.add("f%d<> | P(f%d, f%d, %d)".formatted(i, turns ? next : i, turns ? i : next, i));
    }
    return "def P(l, r, n) = l(). r(). eat<n>. (l<> | r<> | P(l, r, n));\nnew "
        + forks
        + ". ("
        + threads
        + ")";
  }

  @Test
  void eightPhilosophersCanStarveAndTheScheduleIsADump() throws IOException {
    Path program = Files.writeString(folder.resolve("table.pi"), table(8, false));
    Path dump = folder.resolve("stuck.jsonl");
    Result result = Cli.run("verify", program, "--witness", dump, "--confirm");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .startsWith("no\nA run is stuck after 8 steps.\nA shortest schedule:\n")
        .contains("Then 8 threads wait for ever:", "table.pi:1:23: to receive on f7#")
        .endsWith("Confirmed on the running processes: they made 8 steps, and were stuck.\n");
    assertThat(Cli.run("trace", "check", dump, program).out())
        .contains("8 internal steps, each a legal transition");
    assertThat(Cli.run("trace", "view", dump).status()).isZero();
    assertThat(folder.resolve("stuck.html")).content().contains("stuck");
  }

  @Test
  void theMendedTableIsCleared() {
    assertThat(verify(table(8, true), "--confirm", "--play-steps", 1000).out())
        .startsWith("yes\n")
        .contains("Confirmed");
  }

  /** Every run of these ends in the same way, so one run is a reference for the verdict. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          new a. a<1>                                          # 0
          new a. a<1>. out<>                                   # 1
          a(x). out<x>                                         # 1
          !a(x). out<x>                                        # 0
          def S(a) = a(x). S(a); new a. (S(a) | a<1>)          # 0
          def S(a) = a(x). a(y). S(a); new a. (S(a) | a<1>)    # 1
          def S(a) = a(x). 0 + a<1>. out<>; new a. S(a)        # 0
          new a, b. (a<> + b<>)                                # 0
          new a, b. (a<> + b())                                # 1
          new a. !a<1>. out<>                                  # 0
          new a. (out<a>. a<1>. out<a>)                        # 1
          a<1>. out<> | a(x). 0                                # 0
          a<1> | tau. tau. a(x). out<x>                        # 0
          a<1>. a(x). out<x>                                   # 1
          a<>. new c. (c<> | c(). a(). a<>) | a<>. a(). a<>    # 1
          new a. (a<0> | a(n). out<1 / n>)                     # 1
          new a. (a<1> | a(c). c<>)                            # 1
          new a. (a<[]> | a(xs). case xs of { y :: _ -> 0 })   # 1
          """)
  void stuckAndWrongMeanWhatTheyDoInARun(String process, int status) {
    assertThat(Cli.run("run", "--language", "pi", "-e", process).status()).isEqualTo(4 * status);
    Result result = verify(process, "--confirm");
    assertThat(result.status()).as(result.out()).isEqualTo(status);
    assertThat(result.out()).contains("Confirmed");
  }

  @Test
  void aFaultThatNeedsOneOrderOfStepsIsFoundWithItsPlace() {
    String race = "new c. (c<1> | c(n). c<n - 1> | c(n). (c<n> | out<10 / n>))";
    assertThat(verify(race).out())
        .contains("goes wrong after 2 steps", "<text>:1:", "division by zero");
    assertThat(verify(race, "--json").out())
        .contains("\"end\":\"wrong\",\"shortest\":true,\"schedule\":[{\"kind\":\"tau\"");
  }

  @Test
  void aBlockedThreadBesideAnEndlessOneDoesNotEndARun() {
    assertThat(verify("def L = new a. tau. (a(). 0 | L); L").out()).startsWith("yes\n");
  }

  @Test
  void aLambdaProgramIsDoneWhenItHasItsResult() {
    assertThat(Cli.run("verify", "-e", "(\\x. x + 1) 2", "--order", "parallel").status()).isZero();
    assertThat(Cli.run("verify", "-e", "case (\\x. x) of { 1 -> 2; _ -> 3 }").status()).isZero();
    assertThat(Cli.run("verify", "-e", "\\x. x", "--encoding", "internal").status()).isZero();
    assertThat(Cli.run("verify", "-e", "x = x + 1; x", "--encoding", "need", "--confirm").out())
        .contains("is stuck", "Confirmed");
  }

  @ParameterizedTest
  @CsvSource({
    "--max-states=300, --max-states",
    "--depth=7, longer than 7 steps",
    "--timeout=200ms, --timeout"
  })
  void aLimitGivesUnknownAndWritesNoWitness(String limit, String named) {
    Path dump = folder.resolve("none.jsonl");
    Result result = verify("def C(n) = tau. C(n + 1); C(0)", limit, "--witness", dump);
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).startsWith("unknown\n").contains(named);
    assertThat(dump).doesNotExist();
  }

  @Test
  void unguardedRecursionIsNamedAsTheCause() {
    assertThat(verify("def A = A; A").out())
        .startsWith("unknown\n")
        .contains("unguarded recursion");
  }

  @Test
  void aCounterBesideAFaultDoesNotHideIt() {
    String process = "def C(n) = tau. C(n + 1); C(0) | new c. (c<0> | c(x). d<1 / x>)";
    assertThat(verify(process).out()).contains("goes wrong after 1 step");
    assertThat(verify(process, "--depth=3").out()).contains("goes wrong after 1 step");
  }

  @Test
  void aConstantThatWaitsAtItsFirstInputIsIdleUnlessTheCheckIsStrict() {
    String process =
        """
        def Think(l, r) = l(). HasLeft(l, r);
        def HasLeft(l, r) = r(). (l<> | r<> | Think(l, r));
        new a, b. (a<> | b<> | Think(a, b) | Think(b, a))""";
    assertThat(verify(process).out()).startsWith("yes\n").contains("With --strict it is stuck.");
    assertThat(verify(process, "--strict", "--confirm").out())
        .contains("stuck after 2 steps", "2 threads wait", "Confirmed");

    assertThat(verify("new a, b. (!a(x). 0 | !(b(y). 0 + a(z). 0))", "--strict").out())
        .startsWith("yes\n")
        .doesNotContain("--strict");
  }
}
