package lampi.runtime.routine;

import lampi.calculus.data.Atom;
import lampi.calculus.data.Lists;
import lampi.calculus.data.Ordering;
import lampi.calculus.data.Overflow;
import lampi.calculus.syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * The operators as compiled code calls them where their operands have had several types. Each takes
 * its commonest cases itself, and is short enough for the JVM to inline. Like {@link
 * Computations#attempt}, each gives null if there is no result.
 */
public final class GenericOperators {
  private GenericOperators() {}

  public static @Nullable Object add(Object left, Object right, ExecutionContext context) {
    if (left instanceof Long a && right instanceof Long b && !Overflow.inSum(a, b)) {
      return a + b;
    }
    return Computations.attempt(Operator.ADD, left, right, context);
  }

  public static @Nullable Object subtract(Object left, Object right, ExecutionContext context) {
    if (left instanceof Long a && right instanceof Long b && !Overflow.inDifference(a, b)) {
      return a - b;
    }
    return Computations.attempt(Operator.SUBTRACT, left, right, context);
  }

  public static @Nullable Object multiply(Object left, Object right, ExecutionContext context) {
    if (left instanceof Long a && right instanceof Long b && !Overflow.inProduct(a, b)) {
      return a * b;
    }
    return Computations.attempt(Operator.MULTIPLY, left, right, context);
  }

  public static @Nullable Object divide(Object left, Object right, ExecutionContext context) {
    if (left instanceof Long a && right instanceof Long b && !Overflow.inQuotient(a, b)) {
      return a / b;
    }
    return Computations.attempt(Operator.DIVIDE, left, right, context);
  }

  public static @Nullable Object remainder(Object left, Object right, ExecutionContext context) {
    if (left instanceof Long a && right instanceof Long b && !Overflow.inQuotient(a, b)) {
      return a % b;
    }
    return Computations.attempt(Operator.REMAINDER, left, right, context);
  }

  public static @Nullable Object equal(Object left, Object right, ExecutionContext context) {
    if (left instanceof Long a && right instanceof Long b) {
      return a.longValue() == b.longValue();
    } else if (left instanceof Atom a && right instanceof Atom b) {
      return a.equals(b);
    }
    return areShortTexts(left, right)
        ? (Object) ((String) left).equals(right)
        : Computations.attempt(Operator.EQUAL, left, right, context);
  }

  public static @Nullable Object unequal(Object left, Object right, ExecutionContext context) {
    return equal(left, right, context) instanceof Boolean same ? (Object) !same : null;
  }

  public static @Nullable Object less(Object left, Object right, ExecutionContext context) {
    return left instanceof Long a && right instanceof Long b
        ? (Object) (a < b)
        : areShortTexts(left, right)
            ? (Object) (Ordering.of(left, right) < 0)
            : Computations.attempt(Operator.LESS, left, right, context);
  }

  public static @Nullable Object atMost(Object left, Object right, ExecutionContext context) {
    return left instanceof Long a && right instanceof Long b
        ? (Object) (a <= b)
        : areShortTexts(left, right)
            ? (Object) (Ordering.of(left, right) <= 0)
            : Computations.attempt(Operator.AT_MOST, left, right, context);
  }

  public static @Nullable Object greater(Object left, Object right, ExecutionContext context) {
    return left instanceof Long a && right instanceof Long b
        ? (Object) (a > b)
        : areShortTexts(left, right)
            ? (Object) (Ordering.of(left, right) > 0)
            : Computations.attempt(Operator.GREATER, left, right, context);
  }

  public static @Nullable Object atLeast(Object left, Object right, ExecutionContext context) {
    return left instanceof Long a && right instanceof Long b
        ? (Object) (a >= b)
        : areShortTexts(left, right)
            ? (Object) (Ordering.of(left, right) >= 0)
            : Computations.attempt(Operator.AT_LEAST, left, right, context);
  }

  public static @Nullable Object append(Object left, Object right, ExecutionContext context) {
    if (areShortTexts(left, right)) {
      return ((String) left).concat((String) right);
    }
    return Lists.isList(right) && LongOperations.isShortList(left)
        ? Lists.append(left, right)
        : Computations.attempt(Operator.APPEND, left, right, context);
  }

  private static boolean areShortTexts(Object left, Object right) {
    return left instanceof String a
        && right instanceof String b
        && LongOperations.isShort(a)
        && LongOperations.isShort(b);
  }
}
