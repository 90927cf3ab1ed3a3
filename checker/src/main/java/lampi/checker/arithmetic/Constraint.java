package lampi.checker.arithmetic;

import java.math.BigInteger;
import java.util.function.IntFunction;

/** A claim about the sign of a polynomial. */
public record Constraint(Polynomial polynomial, Sign sign) {
  /** What is claimed. */
  public enum Sign {
    ZERO,
    NOT_ZERO,
    NOT_NEGATIVE
  }

  public static Constraint equal(Polynomial a, Polynomial b) {
    return new Constraint(a.minus(b), Sign.ZERO);
  }

  public static Constraint atMost(Polynomial a, Polynomial b) {
    return new Constraint(b.minus(a), Sign.NOT_NEGATIVE);
  }

  public Constraint negated() {
    return switch (sign) {
      case ZERO -> new Constraint(polynomial, Sign.NOT_ZERO);
      case NOT_ZERO -> new Constraint(polynomial, Sign.ZERO);
      case NOT_NEGATIVE -> atMost(polynomial, Polynomial.of(-1));
    };
  }

  public Constraint substitute(IntFunction<Polynomial> values) {
    return new Constraint(polynomial.substitute(values), sign);
  }

  boolean holds(IntFunction<BigInteger> values) {
    int found = polynomial.evaluate(values).signum();
    return switch (sign) {
      case ZERO -> found == 0;
      case NOT_ZERO -> found != 0;
      case NOT_NEGATIVE -> found >= 0;
    };
  }
}
