package lampi.calculus.data;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * A value with parts, any of which may be a name. {@link #equals} tells an integer from a float, as
 * a match does. {@link Ordering} has the comparison that {@code ==} makes.
 */
public abstract sealed class Structure permits Tuple, Cons, OrderedMap {
  private static final int KNOWN = 1;
  private static final int HOLDS_NAMES = 2;

  /**
   * A hash in the high bits and the two flags in the low ones, or 0 until it is first needed. It is
   * one word, so that a list cell takes 24 bytes, and threads that race to set it do no harm.
   */
  private int summary;

  Structure() {}

  /**
   * The parts, from left to right. Those of a list are its head and its tail, and those of a map
   * are its keys and values in turn. The caller must not change the array.
   */
  public abstract Object[] parts();

  /** A structure of the same shape with other parts. It may keep the array. */
  public abstract Structure withParts(Object[] parts);

  /** Whether there is a name anywhere inside. Each structure is searched only once. */
  public final boolean holdsNames() {
    return (summary() & HOLDS_NAMES) != 0;
  }

  private int summary() {
    int known = summary;
    return known != 0 ? known : summarise();
  }

  private int summarise() {
    Deque<Structure> todo = new ArrayDeque<>(4);
    todo.push(this);
    int made = 0;
    while (!todo.isEmpty()) {
      Structure next = todo.element();
      made = next.summary != 0 ? next.summary : next.summaryOfParts(todo);
      if (made != 0) {
        next.summary = made;
        todo.pop();
      }
    }
    return made;
  }

  /** Gives 0 if some parts have no summary yet, and pushes those. */
  private int summaryOfParts(Deque<Structure> todo) {
    int waiting = todo.size();
    int hash = ValueKind.of(this).ordinal();
    int flags = KNOWN;
    for (Object part : parts()) {
      int own = 0;
      if (part instanceof Structure inner) {
        own = inner.summary;
        flags |= own & HOLDS_NAMES;
        if (own == 0) {
          todo.push(inner);
        }
      } else if (Values.isName(part)) {
        flags |= HOLDS_NAMES;
      } else {
        own = part.hashCode();
      }
      hash = Integer.rotateLeft((hash + own) * 0x9E3779B1, 13);
    }
    return todo.size() > waiting ? 0 : hash << 2 | flags;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public final boolean equals(Object other) {
    if (!(other instanceof Structure)) {
      return false;
    }
    Deque<Object> pairs = new ArrayDeque<>(List.of(this, other));
    while (!pairs.isEmpty()) {
      Object left = pairs.pop();
      Object right = pairs.pop();
      if (!(left instanceof Structure a && right instanceof Structure b)) {
        if (!left.equals(right)) {
          return false;
        }
      } else if (a != b && !pushParts(a, b, pairs)) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if the two are plainly different. */
  private static boolean pushParts(Structure a, Structure b, Deque<Object> pairs) {
    if (a.getClass() != b.getClass() || a.summary() != b.summary()) {
      return false;
    }
    Object[] left = a.parts();
    Object[] right = b.parts();
    if (left.length != right.length) {
      return false;
    }
    for (int i = left.length - 1; i >= 0; i--) {
      pairs.push(right[i]);
      pairs.push(left[i]);
    }
    return true;
  }

  /** The names inside do not count, as each machine has its own form of them. */
  @Override
  public final int hashCode() {
    return summary();
  }

  @Override
  public final String toString() {
    return ValuePrinter.print(this);
  }
}
