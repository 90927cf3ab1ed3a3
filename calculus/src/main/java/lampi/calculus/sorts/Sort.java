package lampi.calculus.sorts;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import lampi.calculus.data.Cons;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.Values;
import org.jspecify.annotations.Nullable;

/**
 * What the names of one sort carry. Sorts form a graph, with cycles where they are recursive, and
 * compare by identity. Data may stand wherever a name may, so a sort also says what the names in a
 * structure carry.
 */
public final class Sort {
  private static final AtomicLong LAST_NUMBER = new AtomicLong();

  /** The sort of a name that is never used as a channel. */
  public static final Sort UNUSED = new Sort(false);

  private final long number = LAST_NUMBER.incrementAndGet();
  private final boolean continuation;

  /**
   * The sorts in a message, for each arity. A sort has several arities only if names of different
   * arities are passed in the same position and never used after they are received.
   */
  private final Map<Integer, List<Sort>> messages = new TreeMap<>();

  private final Map<Slot, Sort> parts = new HashMap<>();

  /** In the sorts of an encoding, the one sort of all the names in a structure. */
  private @Nullable Sort allParts;

  Sort(boolean continuation) {
    this.continuation = continuation;
  }

  /** No other sort has this number. */
  public long number() {
    return number;
  }

  /** Whether a name of this sort is used once, so that a link on it is not replicated. */
  public boolean isContinuation() {
    return continuation;
  }

  /** The lengths of the messages that such a name carries. */
  public Set<Integer> arities() {
    return messages.keySet();
  }

  /** The sort at one position of a message of this length. */
  public Sort carried(int arity, int position) {
    List<Sort> message = messages.get(arity);
    return message == null ? UNUSED : message.get(position);
  }

  /**
   * The sorts of the names in a value that stands where this sort does, in the order of {@link
   * Values#names}. A name has this sort itself.
   */
  public List<Sort> ofNamesIn(Object value) {
    List<Sort> sorts = new ArrayList<>(1);
    Deque<Map.Entry<Object, Sort>> todo = new ArrayDeque<>(List.of(Map.entry(value, this)));
    while (!todo.isEmpty()) {
      Map.Entry<Object, Sort> next = todo.pop();
      if (next.getKey() instanceof Structure structure && structure.holdsNames()) {
        Object[] inner = structure.parts();
        for (int i = inner.length - 1; i >= 0; i--) {
          todo.push(Map.entry(inner[i], next.getValue().part(structure, i)));
        }
      } else if (Values.isName(next.getKey())) {
        sorts.add(next.getValue());
      }
    }
    return sorts;
  }

  private Sort part(Structure structure, int index) {
    if (structure instanceof Tuple tuple) {
      return part(Slot.inTuple(tuple.size(), index));
    } else if (!(structure instanceof Cons)) {
      return part(Slot.MAP_VALUE);
    }
    return index == 0 ? part(Slot.ELEMENT) : requireNonNullElse(allParts, this);
  }

  Sort part(Slot slot) {
    return parts.getOrDefault(slot, requireNonNullElse(allParts, UNUSED));
  }

  Set<Slot> slots() {
    return parts.keySet();
  }

  void holds(Slot slot, Sort part) {
    parts.put(slot, part);
  }

  void holdsEverywhere(Sort part) {
    allParts = part;
  }

  void carries(List<Sort> message) {
    messages.put(message.size(), new ArrayList<>(message));
  }
}
