package lampi.runtime.routine;

import java.math.BigInteger;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Tuple;
import lampi.calculus.syntax.Operator;

/**
 * Says which operations may take so long that they have to be timed. Reading the clock takes longer
 * than most operations on small values.
 */
final class LongOperations {
  private static final int SHORTEST_TIMED_TEXT = 512;
  private static final int FEWEST_TIMED_BITS = 4096;

  /** A structure with more tuples and list cells than this is large. */
  private static final int MOST_UNTIMED_STRUCTURES = 8;

  /** Copying a list with more cells than this is timed. */
  private static final int MOST_UNTIMED_CELLS = 64;

  private LongOperations() {}

  static boolean mayTakeLong(Operator operator, Object left, Object right) {
    return operator.isComparison()
        ? isLarge(left) && isLarge(right)
        : isLarge(left) || isLarge(right);
  }

  static boolean mayTakeLong(Primitive primitive, Object[] arguments) {
    return switch (primitive) {
      case TUPLE, LIST, MAP, BOTH, CELL, NAME, KIND, SIZE, INSERT, REMOVE, LOOKUP, SLICE -> false;
      case POW, SHIFT ->
          !(arguments[1] instanceof Number n)
              || Math.abs(n.doubleValue()) > FEWEST_TIMED_BITS
              || isLarge(arguments[0]);
      default -> isLarge(arguments[arguments.length - 1]);
    };
  }

  static boolean isShort(String text) {
    return text.length() < SHORTEST_TIMED_TEXT;
  }

  /** Whether a value is a list that soon ends in {@code []}. */
  static boolean isShortList(Object value) {
    Object rest = value;
    for (int i = 0; i < MOST_UNTIMED_CELLS && rest instanceof Cons cell; i++) {
      rest = cell.tail;
    }
    return rest instanceof EmptyList;
  }

  private static boolean isLarge(Object value) {
    return allowanceAfter(value, MOST_UNTIMED_STRUCTURES) < 0;
  }

  /**
   * Takes the structures in a value from an allowance. The result is negative for a large value.
   */
  private static int allowanceAfter(Object value, int allowance) {
    if (allowance < 0 || value instanceof Long) {
      return allowance;
    } else if (value instanceof BigInteger n) {
      return n.bitLength() < FEWEST_TIMED_BITS ? allowance : -1;
    } else if (value instanceof String text) {
      return isShort(text) ? allowance : -1;
    } else if (value instanceof Cons cell) {
      return allowanceAfter(cell.tail, allowanceAfter(cell.head, allowance - 1));
    } else if (value instanceof Tuple tuple) {
      int left = Tuple.hasFields(tuple.size()) ? allowance - 1 : -1;
      for (int i = 0; left >= 0 && i < tuple.size(); i++) {
        left = allowanceAfter(tuple.get(i), left);
      }
      return left;
    }
    return value instanceof OrderedMap ? -1 : allowance;
  }
}
