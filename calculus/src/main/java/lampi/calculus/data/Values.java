package lampi.calculus.data;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/** What can be asked of any value, and the only place that says what a name is. */
public final class Values {
  private static final int LONGEST_DESCRIPTION = 80;
  private static final int LONGEST_PRINTED_BITS = 256;

  /** A structure whose first {@code done} parts have had their names replaced. */
  private static final class Copy {
    final Structure original;
    final Object[] parts;
    int done;

    Copy(Structure original) {
      this.original = original;
      parts = original.parts().clone();
    }
  }

  private Values() {}

  public static boolean isName(Object value) {
    return ValueKind.of(value) == ValueKind.NAME;
  }

  /** Whether a value is no name, and has none inside. */
  public static boolean isData(Object value) {
    return value instanceof Structure structure ? !structure.holdsNames() : !isName(value);
  }

  /** An integer in its one form. */
  public static Object integer(BigInteger n) {
    return n.bitLength() < Long.SIZE ? (Object) n.longValue() : n;
  }

  /** The value of an integer in either form. */
  public static BigInteger big(Object integer) {
    return integer instanceof Long n ? BigInteger.valueOf(n) : (BigInteger) integer;
  }

  /** The names in a value, from left to right and with repetitions. A name gives itself. */
  public static List<Object> names(Object value) {
    List<Object> names = new ArrayList<>(0);
    Deque<Object> todo = new ArrayDeque<>(4);
    for (Object next = value; next != null; next = todo.poll()) {
      if (next instanceof Structure structure && structure.holdsNames()) {
        Object[] parts = structure.parts();
        for (int i = parts.length - 1; i >= 0; i--) {
          todo.push(parts[i]);
        }
      } else if (isName(next)) {
        names.add(next);
      }
    }
    return names;
  }

  /**
   * The value with each name replaced, in the order of {@link #names}. Parts without names are not
   * copied. Throws {@link Undefined} if the tail of a list is replaced by neither a list nor a
   * name.
   */
  public static Object mapNames(Object value, UnaryOperator<Object> replacement) {
    if (isData(value)) {
      return value;
    }
    Deque<Copy> open = new ArrayDeque<>(4);
    for (Object next = value; ; ) {
      if (next instanceof Structure structure && structure.holdsNames()) {
        open.push(new Copy(structure));
      } else {
        Object made = isName(next) ? replacement.apply(next) : next;
        for (Copy copy = open.peek(); copy != null; copy = open.peek()) {
          copy.parts[copy.done++] = made;
          if (copy.done < copy.parts.length) {
            break;
          }
          made = open.pop().original.withParts(copy.parts);
        }
        if (open.isEmpty()) {
          return made;
        }
      }
      next = open.element().parts[open.element().done];
    }
  }

  /** A value for an error message: short, and without control characters. */
  public static String describe(Object value) {
    if (value instanceof BigInteger n && n.bitLength() > LONGEST_PRINTED_BITS) {
      return "an integer of " + n.bitLength() + " bits";
    }
    return isName(value)
        ? ValueKind.NAME.phrase()
        : ValuePrinter.print(value, name -> "_", LONGEST_DESCRIPTION);
  }
}
