package lampi.runtime.value;

import java.math.BigInteger;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/** Integers and booleans in their run-time form, and the operators on them. */
public final class Data {
  private static final int LONGEST_PRINTED_BITS = 256;

  private Data() {}

  public static boolean isData(Object value) {
    return value instanceof Long || value instanceof Boolean || value instanceof BigInteger;
  }

  public static Object of(Datum datum) {
    return datum instanceof Datum.Int n ? of(n.value()) : ((Datum.Bool) datum).value();
  }

  public static Object of(BigInteger n) {
    return n.bitLength() < Long.SIZE ? (Object) n.longValue() : n;
  }

  /** The datum that a value stands for, which must not be a name. */
  public static Datum datum(Object value) {
    if (value instanceof Boolean b) {
      return new Datum.Bool(b);
    }
    return value instanceof Long n ? Datum.Int.of(n) : new Datum.Int((BigInteger) value);
  }

  /** Whether two values are the same name or the same datum. Each datum has only one form. */
  public static boolean same(Object left, Object right) {
    return left instanceof Long n ? n.equals(right) : left.equals(right);
  }

  public static boolean same(long left, long right) {
    return left == right;
  }

  public static boolean truth(Object condition, Span span) {
    if (condition instanceof Boolean b) {
      return b;
    }
    throw new WentWrong("a condition must be a boolean, but this is " + describe(condition), span);
  }

  public static Object apply(Operator operator, Object left, Object right, Span span) {
    if (left instanceof Long a && right instanceof Long b) {
      Object result = small(operator, a, b);
      if (result != null) {
        return result;
      }
    }
    try {
      if (!isData(left) || !isData(right)) {
        throw operator.mismatch(describe(left), describe(right));
      }
      return of(operator.apply(datum(left), datum(right)));
    } catch (Operator.Undefined e) {
      throw new WentWrong(String.valueOf(e.getMessage()), span);
    } catch (ArithmeticException e) {
      throw new OutOfMemoryError("an integer outgrew the JVM's largest");
    }
  }

  /** The result if machine arithmetic gives it, or null. */
  private static @Nullable Object small(Operator operator, long a, long b) {
    return switch (operator) {
      case ADD -> sumOverflows(a, b) ? null : a + b;
      case SUBTRACT -> differenceOverflows(a, b) ? null : a - b;
      case MULTIPLY -> productOverflows(a, b) ? null : a * b;
      case DIVIDE -> quotientFails(a, b) ? null : a / b;
      case REMAINDER -> quotientFails(a, b) ? null : a % b;
      case EQUAL -> a == b;
      case UNEQUAL -> a != b;
      case LESS -> a < b;
      case AT_MOST -> a <= b;
      case GREATER -> a > b;
      case AT_LEAST -> a >= b;
      case AND, OR -> null;
    };
  }

  public static boolean sumOverflows(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) < 0;
  }

  public static boolean differenceOverflows(long a, long b) {
    return ((a ^ b) & (a ^ (a - b))) < 0;
  }

  public static boolean productOverflows(long a, long b) {
    return Math.multiplyHigh(a, b) != (a * b) >> 63;
  }

  public static boolean quotientFails(long a, long b) {
    return b == 0 || (b == -1 && a == Long.MIN_VALUE);
  }

  static String describe(Object value) {
    if (value instanceof BigInteger n && n.bitLength() > LONGEST_PRINTED_BITS) {
      return "an integer of " + n.bitLength() + " bits";
    }
    return isData(value) ? value.toString() : "a function or channel";
  }
}
