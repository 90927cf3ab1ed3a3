package lampi.calculus.syntax;

import lampi.calculus.data.Atom;
import lampi.calculus.data.Cons;
import lampi.calculus.data.Integers;
import lampi.calculus.data.Lists;
import lampi.calculus.data.Ordering;
import lampi.calculus.data.Overflow;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.Values;
import org.jspecify.annotations.Nullable;

/**
 * The strict binary operators of both calculi. Division of integers rounds towards zero, and a
 * remainder has the sign of its dividend. With a float on either side, arithmetic is IEEE's.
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
  OR("||"),
  CONS("::"),
  APPEND("++");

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
      case CONS, APPEND -> 4;
      case ADD, SUBTRACT -> 5;
      case MULTIPLY, DIVIDE, REMAINDER -> 6;
    };
  }

  /** Whether {@code a op b op c} is {@code a op (b op c)}. */
  public boolean groupsRight() {
    return this == CONS || this == APPEND;
  }

  public boolean isComparison() {
    return precedence() == LESS.precedence();
  }

  /** Whether it takes two numbers to a number. */
  public boolean isArithmetic() {
    return compareTo(REMAINDER) <= 0;
  }

  /** Whether its result is a boolean. */
  public boolean isTest() {
    return precedence() <= LESS.precedence();
  }

  /**
   * Applies the operator to two values, which may be or hold names, or throws {@link Undefined}.
   */
  public Object apply(Object left, Object right) {
    return switch (this) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER -> arithmetic(left, right);
      case EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST -> comparison(left, right);
      case AND, OR -> {
        if (!(left instanceof Boolean a && right instanceof Boolean b)) {
          throw mismatch("two booleans", left, right);
        }
        yield this == AND ? a && b : a || b;
      }
      case CONS -> {
        if (!Lists.isList(right)) {
          throw Lists.badTail(right);
        }
        yield new Cons(left, right);
      }
      case APPEND -> append(left, right);
    };
  }

  private Object arithmetic(Object left, Object right) {
    if (!(left instanceof Number a && right instanceof Number b)) {
      throw mismatch("two numbers", left, right);
    } else if (a instanceof Double || b instanceof Double) {
      return floats(a.doubleValue(), b.doubleValue());
    }
    Object small = a instanceof Long x && b instanceof Long y ? longs(x, y) : null;
    return small != null ? small : integers(a, b);
  }

  private double floats(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      default -> a % b;
    };
  }

  /** The result if machine arithmetic gives it, or null. */
  private @Nullable Long longs(long a, long b) {
    return switch (this) {
      case ADD -> Overflow.inSum(a, b) ? null : a + b;
      case SUBTRACT -> Overflow.inDifference(a, b) ? null : a - b;
      case MULTIPLY -> Overflow.inProduct(a, b) ? null : a * b;
      case DIVIDE -> Overflow.inQuotient(a, b) ? null : a / b;
      default -> Overflow.inQuotient(a, b) ? null : a % b;
    };
  }

  private Object integers(Number a, Number b) {
    return switch (this) {
      case ADD -> Values.integer(Values.big(a).add(Values.big(b)));
      case SUBTRACT -> Values.integer(Values.big(a).subtract(Values.big(b)));
      case MULTIPLY -> Values.integer(Values.big(a).multiply(Values.big(b)));
      case DIVIDE -> Integers.quotient(a, b);
      default -> Integers.remainder(a, b);
    };
  }

  private boolean comparison(Object left, Object right) {
    if ((this == EQUAL || this == UNEQUAL)
        && left.getClass() == right.getClass()
        && (left instanceof String || left instanceof Atom || left instanceof Long)) {
      return left.equals(right) == (this == EQUAL);
    }
    ValueKind kind = ValueKind.of(left);
    ValueKind other = ValueKind.of(right);
    boolean alike = kind == other || (kind.isNumber() && other.isNumber());
    if (this == EQUAL || this == UNEQUAL) {
      // A number that is compared with a boolean is far more often a mistake than a question.
      if (kind == ValueKind.NAME
          || other == ValueKind.NAME
          || (kind.isNumber() && other == ValueKind.BOOLEAN)
          || (kind == ValueKind.BOOLEAN && other.isNumber())) {
        throw mismatch("two data, and not a number and a boolean", left, right);
      }
      return (alike && !isNaN(left) && Ordering.of(left, right) == 0) == (this == EQUAL);
    } else if (!alike || kind == ValueKind.NAME || kind == ValueKind.BOOLEAN) {
      throw mismatch("two numbers, texts, atoms or structures of one kind", left, right);
    } else if (isNaN(left) || isNaN(right)) {
      return false;
    }
    int order = Ordering.of(left, right);
    return order < 0
        ? this == LESS || this == AT_MOST
        : order > 0 ? this == GREATER || this == AT_LEAST : this == AT_MOST || this == AT_LEAST;
  }

  private static boolean isNaN(Object value) {
    return value instanceof Double x && x.isNaN();
  }

  private Object append(Object left, Object right) {
    if (left instanceof String a && right instanceof String b) {
      return a.concat(b);
    } else if (Lists.isList(left) && Lists.isList(right)) {
      return Lists.append(left, right);
    }
    throw mismatch("two texts or two lists", left, right);
  }

  private Undefined mismatch(String needs, Object left, Object right) {
    return new Undefined(
        "`"
            + symbol
            + "` needs "
            + needs
            + ", but got "
            + Values.describe(left)
            + " and "
            + Values.describe(right));
  }
}
