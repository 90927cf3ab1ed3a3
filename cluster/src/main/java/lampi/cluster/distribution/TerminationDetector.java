package lampi.cluster.distribution;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import lampi.cluster.transport.MalformedMessage;
import org.jspecify.annotations.Nullable;

/**
 * Detects that all nodes are at rest, as Dijkstra and Scholten do. Every message that may give work
 * is acknowledged. A node at rest acknowledges all but the message that woke it, and that one too
 * once all of its own have been. So nothing moves anywhere when the root rests and awaits nothing.
 */
final class TerminationDetector {
  private final boolean isRoot;
  private final Map<Integer, Long> owed = new HashMap<>();
  private @Nullable Integer waker;
  private long awaited;

  TerminationDetector(boolean isRoot) {
    this.isRoot = isRoot;
  }

  void sent() {
    awaited++;
  }

  void received(int from) {
    if (waker == null && !isRoot) {
      waker = from;
    } else {
      owed.merge(from, 1L, Long::sum);
    }
  }

  void acknowledged(long messages) {
    MalformedMessage.unless(messages <= awaited, "more is acknowledged than was sent");
    awaited -= messages;
  }

  boolean isAwaiting() {
    return awaited > 0;
  }

  /** Hands over the acknowledgements that are due, as a count for each node. */
  void rested(BiConsumer<Integer, Long> acknowledge) {
    if (waker != null && awaited == 0) {
      owed.merge(waker, 1L, Long::sum);
      waker = null;
    }
    owed.forEach(acknowledge);
    owed.clear();
  }
}
