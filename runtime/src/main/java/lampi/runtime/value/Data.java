package lampi.runtime.value;

import lampi.calculus.data.Atom;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Ordering;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.Values;
import lampi.calculus.text.Span;

/** The tests on values that both the interpreter and compiled code make. */
public final class Data {
  private Data() {}

  /** Whether two values are the same name or the same datum. Each datum has only one form. */
  public static boolean same(Object left, Object right) {
    return left instanceof Long n ? n.equals(right) : left.equals(right);
  }

  public static boolean same(long left, long right) {
    return left == right;
  }

  /** Whether a constant is the only object that equals it, so that one pointer tests for it. */
  public static boolean isUnique(Object constant) {
    return constant instanceof Atom || constant instanceof EmptyList;
  }

  /** Whether a value fits the pattern that is this integer. A float does if it has that value. */
  public static boolean fitsInteger(Object value, long constant) {
    return value instanceof Long n
        ? n == constant
        : value instanceof Double && Ordering.of(constant, value) == 0;
  }

  public static boolean isTuple(Object value, long size) {
    return value instanceof Tuple tuple && tuple.size() == size;
  }

  public static boolean truth(Object condition, Span span) {
    if (condition instanceof Boolean b) {
      return b;
    }
    throw new WentWrong(
        "a condition must be a boolean, but this is " + Values.describe(condition), span);
  }
}
