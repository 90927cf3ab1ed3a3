package lampi.calculus.sorts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What the names of one sort carry. Sorts form a graph, with cycles where they are recursive, and
 * compare by identity. An integer or a boolean may stand wherever a name may.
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

  void carries(List<Sort> message) {
    messages.put(message.size(), new ArrayList<>(message));
  }
}
