package lampi.cluster.distribution;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import lampi.cluster.transport.MalformedMessage;
import org.jspecify.annotations.Nullable;

/**
 * Detects that all nodes are idle, by the Dijkstra-Scholten algorithm. Every message that may cause
 * work is acknowledged. An idle node acknowledges every message except the one that woke it, whose
 * sender is its parent. It acknowledges that one too once all its own messages have been
 * acknowledged. So when the root is idle and awaits no acknowledgement, no node has any work.
 */
final class TerminationDetector {
  private final boolean isRoot;
  private final Map<Integer, Long> unacknowledged = new HashMap<>();
  private @Nullable Integer parent;
  private long awaited;

  TerminationDetector(boolean isRoot) {
    this.isRoot = isRoot;
  }

  void sent() {
    awaited++;
  }

  void received(int from) {
    if (parent == null && !isRoot) {
      parent = from;
    } else {
      unacknowledged.merge(from, 1L, Long::sum);
    }
  }

  void acknowledged(long messages) {
    MalformedMessage.unless(messages <= awaited, "more is acknowledged than was sent");
    awaited -= messages;
  }

  boolean isAwaiting() {
    return awaited > 0;
  }

  /**
   * Called when this node is idle. Reports the acknowledgements now due, as a count for each node.
   */
  void onRest(BiConsumer<Integer, Long> acknowledge) {
    if (parent != null && awaited == 0) {
      unacknowledged.merge(parent, 1L, Long::sum);
      parent = null;
    }
    unacknowledged.forEach(acknowledge);
    unacknowledged.clear();
  }
}
