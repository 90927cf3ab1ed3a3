package lampi.cluster.coordination;

import java.util.HashMap;
import java.util.Map;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.transport.Transport;

/**
 * Tells when all nodes are still, by counting messages as Mattern (1987) does. A node that is still
 * reports how many it has sent to each part and received from each. Only a message can wake it. So
 * if the counts agree on every connection, no node is awake and no message is in transit.
 */
final class QuiescenceDetector {
  private record Connection(int from, int to) {}

  /** The messages sent less those received, where that is not 0. */
  private final Map<Connection, Long> unmatched = new HashMap<>();

  void sentByClient(int node) {
    add(Transport.CLIENT, node, 1);
  }

  void reported(int node, NodeReport.Status status) {
    status.sent().forEach((to, count) -> add(node, to, count));
    status.received().forEach((from, count) -> add(from, node, -count));
  }

  private void add(int from, int to, long count) {
    unmatched.merge(new Connection(from, to), count, (a, b) -> a + b == 0 ? null : a + b);
  }

  boolean isStill() {
    return unmatched.isEmpty();
  }
}
