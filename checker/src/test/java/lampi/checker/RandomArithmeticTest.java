package lampi.checker;

import static lampi.checker.Variations.EFFORT;
import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.checker.LinearTerms.Pair;
import lampi.encoder.reduction.EvaluationResult;
import lampi.encoder.reduction.Evaluator;
import lampi.encoder.reduction.Strategy;
import lampi.encoder.syntax.Term;
import org.junit.jupiter.api.Test;

/** The reference evaluator, which knows nothing of unknowns, is the judge. */
class RandomArithmeticTest {
  private static final int SAMPLES = 25;

  private final Map<String, Integer> answers = new HashMap<>(Map.of("yes", 0, "no", 0));

  private static String run(String text, Object x, Object y, Object b) {
    String program = "x = %s; y = %s; b = %s; f v = 7 - 2 * v; %s".formatted(x, y, b, text);
    EvaluationResult result = Evaluator.evaluate(term(program), Strategy.VALUE, 100_000);
    return result instanceof EvaluationResult.Finished finished
        ? ((Term.Literal) finished.term()).datum().toString()
        : ((EvaluationResult.Wrong) result).cause();
  }

  private CheckVerdict verdict(String prefix, Pair pair, TermRelation relation) {
    CheckVerdict verdict =
        Systems.trees(term(prefix + pair.left()), term(prefix + pair.right()), relation);
    assertThat(verdict).as("%s", pair).isNotInstanceOf(CheckVerdict.Unknown.class);
    answers.merge(verdict.answer(), 1, Integer::sum);
    return verdict;
  }

  private static void assertEqualOnSamples(Pair pair, Random random) {
    for (int i = 0; i < SAMPLES; i++) {
      int radius = i % 2 == 0 ? 4 : 1000;
      int x = random.nextInt(-radius, radius + 1);
      int y = random.nextInt(-radius, radius + 1);
      boolean b = random.nextBoolean();
      assertThat(run(pair.left(), x, y, b))
          .as("%s at %d, %d, %b", pair, x, y, b)
          .isEqualTo(run(pair.right(), x, y, b));
    }
  }

  @Test
  void noYesIsRefutedAndTheNumbersOfEveryNoGiveDifferentResults() {
    for (int seed = 0; seed < 120 * EFFORT; seed++) {
      Pair pair = new LinearTerms(seed, false).integer(1 + seed % 3);
      if (verdict("", pair, TermRelation.ETA) instanceof CheckVerdict.No no) {
        Map<Name, Datum> given = no.witness().orElseThrow().given();
        Datum x = given.getOrDefault(Name.free("x"), Datum.of(1009));
        Datum y = given.getOrDefault(Name.free("y"), Datum.of(2003));
        Datum b = given.getOrDefault(Name.free("b"), Datum.of(true));
        assertThat(run(pair.left(), x, y, b))
            .as("%s at %s", pair, given)
            .isNotEqualTo(run(pair.right(), x, y, b));
      } else {
        assertEqualOnSamples(pair, new Random(seed));
      }
    }
    assertThat(answers.get("yes")).isGreaterThan(50 * EFFORT);
    assertThat(answers.get("no")).isGreaterThan(20 * EFFORT);
  }

  @Test
  void withArgumentsAndCallsNoYesIsRefutedAndEveryNoReplays() {
    for (int seed = 0; seed < 100 * EFFORT; seed++) {
      Pair pair = new LinearTerms(-seed, true).integer(1 + seed % 3);
      if (verdict("\\f x y b. ", pair, TermRelation.ETA) instanceof CheckVerdict.No no) {
        assertThat(no.witness().orElseThrow().replayed()).as("%s", pair).isTrue();
      } else {
        assertEqualOnSamples(pair, new Random(seed));
      }
    }
    assertThat(answers.get("yes")).isGreaterThan(35 * EFFORT);
    assertThat(answers.get("no")).isGreaterThan(20 * EFFORT);
  }
}
