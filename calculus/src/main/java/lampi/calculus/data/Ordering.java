package lampi.calculus.data;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;

/**
 * The total order on data, which sorting, the keys of maps and the comparison of structures use.
 * Kinds come in the order of {@link ValueKind}. Numbers compare by value, with not-a-number last.
 * Texts and atoms compare by code points, and structures part by part from the left, with a prefix
 * first. Meeting a name throws {@link Undefined}.
 */
public final class Ordering implements Comparator<Object> {
  /** Up to here, every integer is exactly a float. */
  public static final long LARGEST_EXACT = 1L << 53;

  /** Structures that nest more deeply than this are compared with a stack on the heap. */
  private static final int DEEPEST_RECURSION = 16;

  @Override
  public int compare(Object left, Object right) {
    return of(left, right);
  }

  /** Negative, zero or positive, as the left value is less than, equal to or above the right. */
  public static int of(Object left, Object right) {
    return of(left, right, DEEPEST_RECURSION);
  }

  private static int of(Object left, Object right, int depth) {
    if (left instanceof Long a && right instanceof Long b) {
      return Long.compare(a, b);
    } else if (left instanceof String a && right instanceof String b) {
      return texts(a, b);
    }
    return haveOneShape(left, right)
        ? structures((Structure) left, (Structure) right, depth)
        : leaves(left, right);
  }

  private static boolean haveOneShape(Object left, Object right) {
    return left instanceof Tuple
        ? right instanceof Tuple
        : left instanceof Structure && left.getClass() == right.getClass();
  }

  @SuppressWarnings("ReferenceEquality")
  private static int structures(Structure left, Structure right, int depth) {
    if (left == right && !left.holdsNames()) {
      return 0;
    } else if (depth == 0 || left instanceof OrderedMap) {
      return withoutRecursion(left, right);
    }
    return left instanceof Tuple tuple
        ? tuples(tuple, (Tuple) right, depth - 1)
        : lists(left, right, depth - 1);
  }

  private static int tuples(Tuple left, Tuple right, int depth) {
    int common = Math.min(left.size(), right.size());
    for (int i = 0; i < common; i++) {
      int order = of(left.get(i), right.get(i), depth);
      if (order != 0) {
        return order;
      }
    }
    return left.size() - right.size();
  }

  @SuppressWarnings("ReferenceEquality")
  private static int lists(Object first, Object second, int depth) {
    Object left = first;
    Object right = second;
    while (left != right && left instanceof Cons a && right instanceof Cons b) {
      int order = of(a.head, b.head, depth);
      if (order != 0) {
        return order;
      }
      left = a.tail;
      right = b.tail;
    }
    return of(left, right, depth);
  }

  @SuppressWarnings("ReferenceEquality")
  private static int withoutRecursion(Object first, Object second) {
    Deque<Object> pairs = new ArrayDeque<>();
    pairs.push(second);
    pairs.push(first);
    while (!pairs.isEmpty()) {
      Object left = pairs.pop();
      Object right = pairs.pop();
      if (!haveOneShape(left, right)) {
        int order = of(left, right);
        if (order != 0) {
          return order;
        }
      } else if (left != right || ((Structure) left).holdsNames()) {
        Object[] a = ((Structure) left).parts();
        Object[] b = ((Structure) right).parts();
        if (a.length != b.length) {
          pairs.push((long) b.length);
          pairs.push((long) a.length);
        }
        for (int i = Math.min(a.length, b.length) - 1; i >= 0; i--) {
          pairs.push(b[i]);
          pairs.push(a[i]);
        }
      }
    }
    return 0;
  }

  private static int leaves(Object left, Object right) {
    ValueKind kind = ValueKind.of(left);
    ValueKind other = ValueKind.of(right);
    if (kind == ValueKind.NAME || other == ValueKind.NAME) {
      throw new Undefined("a function or channel cannot be compared");
    } else if (kind.isNumber() && other.isNumber()) {
      return numbers((Number) left, (Number) right);
    } else if (kind != other) {
      return kind.compareTo(other);
    } else if (kind == ValueKind.ATOM) {
      return left.equals(right) ? 0 : texts(((Atom) left).name(), ((Atom) right).name());
    }
    return kind == ValueKind.BOOLEAN
        ? Boolean.compare((Boolean) left, (Boolean) right)
        : Boolean.compare(left instanceof Cons, right instanceof Cons);
  }

  private static int numbers(Number left, Number right) {
    if (left instanceof Double a && right instanceof Double b) {
      // Adding zero makes -0.0 equal to 0.0.
      return Double.compare(a + 0.0, b + 0.0);
    } else if (left instanceof Double) {
      return -Integer.signum(numbers(right, left));
    } else if (!(right instanceof Double x)) {
      return Values.big(left).compareTo(Values.big(right));
    } else if (!Double.isFinite(x)) {
      return Double.compare(0, x);
    } else if (left instanceof Long n && -LARGEST_EXACT <= n && n <= LARGEST_EXACT) {
      return Double.compare(n.doubleValue(), x + 0.0);
    } else {
      return new BigDecimal(Values.big(left)).compareTo(new BigDecimal(x));
    }
  }

  /** Java's own order puts the code points above U+FFFF before those from U+E000 on. */
  private static int texts(String left, String right) {
    int common = Math.min(left.length(), right.length());
    for (int i = 0; i < common; i++) {
      char a = left.charAt(i);
      char b = right.charAt(i);
      if (a != b) {
        return (Character.isSurrogate(a) ? a + 0x10000 : a)
            - (Character.isSurrogate(b) ? b + 0x10000 : b);
      }
    }
    return left.length() - right.length();
  }
}
