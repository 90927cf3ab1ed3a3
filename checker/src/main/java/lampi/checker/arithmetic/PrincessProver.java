package lampi.checker.arithmetic;

import ap.api.SimpleAPI;
import ap.basetypes.IdealInt;
import ap.parser.IFormula;
import ap.parser.IIntLit;
import ap.parser.ITerm;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import lampi.calculus.text.DeepStack;
import lampi.checker.arithmetic.Factor.Division;
import lampi.checker.arithmetic.Factor.Variable;
import lampi.checker.arithmetic.SolverAnswer.Model;
import lampi.checker.arithmetic.SolverAnswer.NoModel;

/**
 * Puts questions to Princess, which works on a thread of its own. No other class mentions Princess,
 * so nothing of it is loaded before this one is. Its operators have Scala's names: {@code $plus} is
 * +, {@code $amp} is "and", and {@code $bar} is "or".
 */
final class PrincessProver {
  private static final long MILLIS_BETWEEN_CHECKS = 20;
  private static final ITerm ZERO = literal(BigInteger.ZERO);

  private final SimpleAPI princess = SimpleAPI.spawn();
  private final Map<Factor, ITerm> constants = new HashMap<>();

  /**
   * After an undecided answer or an exception, the prover is only fit to be closed.
   *
   * @param deadline as {@link System#nanoTime} counts
   */
  SolverAnswer solve(Set<Constraint> constraints, long deadline) {
    try {
      constants.clear();
      princess.push();
      constraints.forEach(constraint -> princess.addAssertion(formula(constraint)));
      SolverAnswer answer = await(deadline);
      if (answer != NoModel.UNDECIDED) {
        princess.pop();
      }
      return answer;
    } catch (CancellationException e) {
      throw e;
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      DeepStack.stopIfInterrupted();
      return NoModel.UNDECIDED;
    }
  }

  private SolverAnswer await(long deadline) {
    String status = princess.checkSat(false).toString();
    while (status.equals("Running") && System.nanoTime() - deadline < 0) {
      DeepStack.stopIfInterrupted();
      status = princess.getStatus(MILLIS_BETWEEN_CHECKS).toString();
    }
    return switch (status) {
      case "Unsat" -> NoModel.IMPOSSIBLE;
      case "Sat" -> model();
      default -> NoModel.UNDECIDED;
    };
  }

  private Model model() {
    Map<Integer, BigInteger> values = new HashMap<>();
    constants.forEach(
        (factor, constant) -> {
          if (factor instanceof Variable variable) {
            values.put(variable.number(), princess.eval(constant).bigIntValue());
          }
        });
    return new Model(values);
  }

  private IFormula formula(Constraint constraint) {
    ITerm value = term(constraint.polynomial());
    return switch (constraint.sign()) {
      case ZERO -> value.$eq$eq$eq(ZERO);
      case NOT_ZERO -> value.$eq$div$eq(ZERO);
      case NOT_NEGATIVE -> value.$greater$eq(ZERO);
    };
  }

  private ITerm term(Polynomial polynomial) {
    ITerm sum = ZERO;
    for (Map.Entry<List<Factor>, BigInteger> term : polynomial.terms().entrySet()) {
      ITerm product =
          term.getKey().stream()
              .map(this::constant)
              .reduce(princess::mult)
              .orElse(literal(BigInteger.ONE));
      sum = sum.$plus(product.$times(IdealInt.apply(term.getValue())));
    }
    return sum;
  }

  private ITerm constant(Factor factor) {
    if (factor instanceof Division division && !constants.containsKey(factor)) {
      define(division.dividend(), division.divisor());
    }
    return constants.computeIfAbsent(factor, variable -> princess.createConstant());
  }

  /** a = b q + r, where r is nearer to zero than b is, and has the sign of a. */
  private void define(Polynomial dividend, Polynomial divisor) {
    ITerm a = term(dividend);
    ITerm b = term(divisor);
    ITerm q = princess.createConstant();
    ITerm r = princess.createConstant();
    constants.put(new Division(false, dividend, divisor), q);
    constants.put(new Division(true, dividend, divisor), r);
    ITerm multiple =
        divisor.isConstant() ? q.$times(IdealInt.apply(divisor.constant())) : princess.mult(b, q);
    IFormula byZero = b.$eq$eq$eq(ZERO).$amp(q.$eq$eq$eq(ZERO));
    IFormula notNegative = a.$greater$eq(ZERO).$amp(r.$greater$eq(ZERO));
    IFormula negative = a.$less(ZERO).$amp(r.$less$eq(ZERO));
    princess.addAssertion(a.$eq$eq$eq(multiple.$plus(r)));
    princess.addAssertion(isWithin(r, b).$bar(isWithin(r, b.unary_$minus())).$bar(byZero));
    princess.addAssertion(notNegative.$bar(negative));
  }

  private static IFormula isWithin(ITerm value, ITerm bound) {
    return bound.unary_$minus().$less(value).$amp(value.$less(bound));
  }

  private static ITerm literal(BigInteger value) {
    return new IIntLit(IdealInt.apply(value));
  }

  /** Princess waits on a queue as it shuts down, which an interrupt would break off. */
  void close() {
    boolean interrupted = Thread.interrupted();
    try {
      princess.shutDown();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
