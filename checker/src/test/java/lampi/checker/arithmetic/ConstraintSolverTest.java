package lampi.checker.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Operator;
import lampi.checker.arithmetic.SolverAnswer.Model;
import lampi.checker.arithmetic.SolverAnswer.NoModel;
import org.junit.jupiter.api.Test;

class ConstraintSolverTest {
  private static final Polynomial X = Polynomial.variable(0);
  private static final Polynomial Y = Polynomial.variable(1);
  private static final Polynomial Z = Polynomial.variable(2);

  /** Two positive cubes never add up to a cube, which no solver here can prove. */
  private static final Set<Constraint> FERMAT =
      Set.of(
          Constraint.atMost(Polynomial.of(1), X),
          Constraint.atMost(Polynomial.of(1), Y),
          Constraint.equal(cube(X).plus(cube(Y)), cube(Z)));

  private static Polynomial cube(Polynomial p) {
    return p.times(p).times(p);
  }

  private static long inAMinute() {
    return System.nanoTime() + Duration.ofMinutes(1).toNanos();
  }

  @Test
  void polynomialsAndPrincessDivideAsProgramsDo() {
    PrincessProver prover = new PrincessProver();
    for (long a : new long[] {-7, -6, 0, 7}) {
      for (long b : new long[] {-3, 2, 7}) {
        for (Operator operator : List.of(Operator.DIVIDE, Operator.REMAINDER)) {
          BigInteger expected = Values.big(operator.apply(a, b));
          Polynomial result = X.divide(Polynomial.of(b), operator == Operator.REMAINDER);
          assertThat(result.evaluate(x -> BigInteger.valueOf(a))).isEqualTo(expected);
          Constraint given = Constraint.equal(X, Polynomial.of(a));
          Constraint right = Constraint.equal(result, Polynomial.of(expected));
          assertThat(prover.solve(Set.of(given, right), inAMinute())).isInstanceOf(Model.class);
          assertThat(prover.solve(Set.of(given, right.negated()), inAMinute()))
              .isEqualTo(NoModel.IMPOSSIBLE);
        }
      }
    }
    prover.close();
  }

  @Test
  void theRangesOfAConditionAllowExactlyWhatItsConstraintsDo() {
    Random random = new Random(1);
    int allowed = 0;
    int excluded = 0;
    for (int round = 0; round < 500; round++) {
      PathCondition condition = PathCondition.NOTHING.taking(0, UnknownKind.INTEGER);
      List<Constraint> added = new ArrayList<>();
      for (int i = 0; i <= round % 4; i++) {
        Polynomial line =
            X.times(Polynomial.of(random.nextInt(-3, 4)))
                .plus(Polynomial.of(random.nextInt(-6, 7)));
        added.add(new Constraint(line, Constraint.Sign.values()[random.nextInt(3)]));
        condition = condition.with(added.get(i));
      }
      for (int n = -8; n <= 8; n++) {
        BigInteger value = BigInteger.valueOf(n);
        boolean expected = added.stream().allMatch(it -> it.holds(x -> value));
        assertThat(condition.constraints().stream().allMatch(it -> it.holds(x -> value)))
            .as("%s at %d", added, n)
            .isEqualTo(expected);
        allowed += expected ? 1 : 0;
        excluded += expected ? 0 : 1;
      }
    }
    assertThat(Math.min(allowed, excluded)).isGreaterThan(1000);
  }

  @Test
  void aQuestionThatIsTooHardIsUndecidedAndTheSolverGoesOn() {
    try (ConstraintSolver solver = new ConstraintSolver(Duration.ofMillis(300))) {
      assertThat(solver.solve(FERMAT)).isEqualTo(NoModel.UNDECIDED);
      assertThat(solver.gaveUp()).isTrue();
      assertThat(solver.solve(List.of(Constraint.equal(X.times(Y), Polynomial.of(6)))))
          .isInstanceOf(Model.class);
    }
  }

  @Test
  void anInterruptEndsAQuestion() {
    PrincessProver prover = new PrincessProver();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> prover.solve(FERMAT, inAMinute()))
        .isInstanceOf(CancellationException.class);
    prover.close();
    assertThat(Thread.interrupted()).isTrue();
  }
}
