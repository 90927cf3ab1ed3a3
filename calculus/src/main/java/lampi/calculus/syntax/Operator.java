package lampi.calculus.syntax;

import java.math.BigInteger;

/**
 * The strict binary operators of both calculi. Division rounds towards zero, and a remainder has
 * the sign of its dividend.
 */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  EQUAL("=="),
  UNEQUAL("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  AND("&&"),
  OR("||");

  /** An operator has no result for its operands. The message gives the cause. */
  public static final class Undefined extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undefined(String cause) {
      super(cause, null, false, false);
    }
  }

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  /** A higher number binds more tightly. */
  public int precedence() {
    return switch (this) {
      case OR -> 1;
      case AND -> 2;
      case EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST -> 3;
      case ADD, SUBTRACT -> 4;
      case MULTIPLY, DIVIDE, REMAINDER -> 5;
    };
  }

  public boolean isComparison() {
    return precedence() == LESS.precedence();
  }

  /** Whether it takes two integers to an integer. Every other operator gives a boolean. */
  public boolean isArithmetic() {
    return compareTo(REMAINDER) <= 0;
  }

  /** What it takes, as a phrase for an error message. */
  public String needs() {
    return switch (this) {
      case EQUAL, UNEQUAL -> "two integers or two booleans";
      case AND, OR -> "two booleans";
      default -> "two integers";
    };
  }

  /** Applies the operator, or throws {@link Undefined}. */
  public Datum apply(Datum left, Datum right) {
    if (left instanceof Datum.Int a && right instanceof Datum.Int b) {
      return apply(a.value(), b.value());
    }
    if (left instanceof Datum.Bool a && right instanceof Datum.Bool b) {
      return new Datum.Bool(apply(a.value(), b.value()));
    }
    throw mismatch(left, right);
  }

  private Datum apply(BigInteger a, BigInteger b) {
    return switch (this) {
      case ADD -> new Datum.Int(a.add(b));
      case SUBTRACT -> new Datum.Int(a.subtract(b));
      case MULTIPLY -> new Datum.Int(a.multiply(b));
      case DIVIDE -> new Datum.Int(a.divide(divisor(b)));
      case REMAINDER -> new Datum.Int(a.remainder(divisor(b)));
      case EQUAL -> new Datum.Bool(a.equals(b));
      case UNEQUAL -> new Datum.Bool(!a.equals(b));
      case LESS -> new Datum.Bool(a.compareTo(b) < 0);
      case AT_MOST -> new Datum.Bool(a.compareTo(b) <= 0);
      case GREATER -> new Datum.Bool(a.compareTo(b) > 0);
      case AT_LEAST -> new Datum.Bool(a.compareTo(b) >= 0);
      case AND, OR -> throw mismatch(a, b);
    };
  }

  private boolean apply(boolean a, boolean b) {
    return switch (this) {
      case EQUAL -> a == b;
      case UNEQUAL -> a != b;
      case AND -> a && b;
      case OR -> a || b;
      default -> throw mismatch(a, b);
    };
  }

  private static BigInteger divisor(BigInteger b) {
    if (b.signum() == 0) {
      throw new Undefined("division by zero");
    }
    return b;
  }

  /** The error for operands of the wrong kind, each given as it should be printed. */
  public Undefined mismatch(Object left, Object right) {
    return new Undefined(
        "`" + symbol + "` needs " + needs() + ", but got " + left + " and " + right);
  }
}
