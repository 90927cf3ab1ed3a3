package lampi.calculus.data;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    // A structure whose parts all have their summaries needs no stack.
    int made = this instanceof OrderedMap ? 0 : summaryOfParts(null);
    if (made != 0) {
      summary = made;
      return made;
    }
    Deque<Structure> todo = new ArrayDeque<>(4);
    todo.push(this);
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

  /** Gives 0 if some parts have no summary yet, and pushes those if there is a stack. */
  private int summaryOfParts(@Nullable Deque<Structure> todo) {
    Object[] entries = this instanceof OrderedMap ? parts() : null;
    int count = entries != null ? entries.length : this instanceof Tuple tuple ? tuple.size() : 2;
    int hash = ValueKind.of(this).ordinal();
    int flags = KNOWN;
    boolean complete = true;
    for (int i = 0; i < count; i++) {
      Object part = entries != null ? entries[i] : partOfTupleOrCell(i);
      int own = 0;
      if (part instanceof Structure inner) {
        own = inner.summary;
        flags |= own & HOLDS_NAMES;
        if (own == 0) {
          if (todo == null) {
            return 0;
          }
          todo.push(inner);
          complete = false;
        }
      } else if (Values.isName(part)) {
        flags |= HOLDS_NAMES;
      } else {
        own = part.hashCode();
      }
      hash = Integer.rotateLeft((hash + own) * 0x9E3779B1, 13);
    }
    return complete ? hash << 2 | flags : 0;
  }

  private Object partOfTupleOrCell(int index) {
    return this instanceof Cons cell
        ? (index == 0 ? cell.head : cell.tail)
        : ((Tuple) this).get(index);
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
    } else if (a instanceof Tuple left && b instanceof Tuple right) {
      for (int i = Math.min(left.size(), right.size()) - 1; i >= 0; i--) {
        pairs.push(right.get(i));
        pairs.push(left.get(i));
      }
      return left.size() == right.size();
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
