package lampi;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that run long enough to be compiled, and to outgrow the JVM's stack. */
class LongRunsTest {
  private static final Lampi LAMPI = Lampi.create();

  /** The compiler cannot tell which function comes out of this. */
  private static final String HIDE =
      "hide x = let after n y = if n == 0 then y else after (n - 1) y in after 1 x;\n";

  @AfterAll
  static void stopTheActors() {
    LAMPI.close();
  }

  private static Result run(String text, RunOptions options) {
    return LAMPI.run(Program.parse(HIDE + text), options).join();
  }

  private static String value(String text) {
    return run(text, RunOptions.create()).toString();
  }

  @Test
  void aRecursionUnderAListCellBuildsTheWholeList() {
    String text =
        """
        import "lists";
        marks n = if n == 0 then [] else if n % 3 == 0 then 1 :: marks (n - 1) else n % 3 :: marks (n - 1);
        sum (marks 3000000)
        """;
    assertThat(LAMPI.run(Program.parse(text), RunOptions.create()).join()).hasToString("4000000");
  }

  @Test
  void aRecursionUnderAClosureBuildsTheWholeList() {
    String text =
        """
        nil e m = e;
        cons h t e m = m h t;
        upTo a b = if a > b then nil else cons a (upTo (a + 1) b);
        total xs = xs 0 (\\h t. h + total t);
        total (upTo 1 3000000)
        """;
    assertThat(value(text)).isEqualTo("4500001500000");
  }

  @Test
  void aLoopThatBuildsAListGoesWrongAtTheCellWithTheBadTail() {
    String text =
        """
        f n = if n == 0 then 5
          else if n > 1 then n :: f (n - 1)
          else 0 :: f (n - 1);
        f 100000
        """;
    assertThat(run(text, RunOptions.create()).message()).contains(":4:", "needs a list", "5");
  }

  @Test
  void tailCallsOfUnknownFunctionsTakeNoStack() {
    String text =
        """
        step n total k = if n == 0 then total else k (n - 1) (total + n) k;
        1 + hide step 20000000 0 (hide step)
        """;
    assertThat(value(text)).isEqualTo("200000010000001");
  }

  @Test
  void argumentsThatAreLeftOverWaitForADeepRecursion() {
    String text =
        """
        count n = if n == 0 then 0 else 1 + count (n - 1);
        f n = let c = count n in \\a b c d e. (a, b, c, d, e);
        hide f 2000000 1 2 3 4 5
        """;
    assertThat(value(text)).isEqualTo("(1, 2, 3, 4, 5)");
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 250, 252, 254})
  void aFunctionWithALargeFrameRecursesDeeperThanTheStack(int tests) {
    String rare =
        IntStream.rangeClosed(1, tests)
            .mapToObj(i -> "if n == -%d then n * %d else ".formatted(i, i))
            .collect(joining());
    assertThat(value("f n = if n > 0 then 1 + f (n - 1) else " + rare + "0; f 200000"))
        .isEqualTo("200000");
  }

  @Test
  void aResultThatWasAlwaysAnIntegerMayTurnOutToBeSomethingElse() {
    String text =
        """
        f k n = if n < 100000 then n + 1 else k n;
        loop k n last = if n > 200000 then last else loop k (n + 1) (f k n);
        (loop (hide (\\n. [n])) 0 0, f (hide (\\n. n)) 5)
        """;
    assertThat(value(text)).isEqualTo("([200000], 6)");
  }

  /** Every branch asks for elements of one lazy list, and finds some of them being computed. */
  @Test
  void workersShareThunksAndEvaluateEachOnce() {
    String text =
        """
        fib n = if n < 2 then n else fib (n - 1) + fib (n - 2);
        table n = fib (n % 20) :: table (n + 1);
        at i xs = case xs of { x :: rest -> if i == 0 then x else at (i - 1) rest };
        shared = table 0;
        total a b = if a == b then at (a % 100) shared else total a ((a + b) / 2) + total ((a + b) / 2 + 1) b;
        total 0 9999
        """;
    RunOptions lazily = RunOptions.create().encoding(Encoding.NEED).order(Order.PARALLEL);
    Result alone = run(text, lazily.workers(1));
    Result shared = run(text, lazily.workers(4));
    assertThat(shared).hasToString("5472500");
    assertThat(alone).hasToString("5472500");
    assertThat(shared.communications()).isEqualTo(alone.communications());
    assertThat(shared.counters().get("peak actors")).isGreaterThan(1);
  }
}
