package lampi.cluster.client;

import java.util.List;
import lampi.cluster.net.PeerFailureDetector;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.HeartbeatReply;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.Packet.UnreachablePeer;
import lampi.cluster.wire.Packet.VersionMismatch;
import org.jspecify.annotations.Nullable;

/** What a client knows of one node. The {@link ClientCoordinator}'s lock guards it. */
final class KnownNode {
  final Endpoint endpoint;

  /**
   * Whether the client was given this node's address. Such a node gets heartbeats for ever, while
   * any other is forgotten when it goes silent.
   */
  final boolean seed;

  final PeerFailureDetector failureDetector;
  @Nullable HeartbeatReply answer;
  @Nullable Report report;

  /** How often its port has refused a connection since it last answered. */
  int refusals;

  /** What it has said of itself, if it runs another release. */
  @Nullable VersionMismatch mismatch;

  KnownNode(Endpoint endpoint, boolean seed, ClusterTimeouts timing) {
    this.endpoint = endpoint;
    this.seed = seed;
    this.failureDetector = new PeerFailureDetector(timing, timing.lossAfter());
  }

  boolean takesRuns() {
    return answer != null && answer.state() != State.LEAVING && failureDetector.isResponsive();
  }

  String name() {
    return answer == null ? endpoint.toString() : answer.name();
  }

  /** Returns the node's communications per second, as of its last report. */
  long rate() {
    return report == null ? 0 : report.usage().rate();
  }

  long leaseId() {
    return answer == null ? 0 : answer.leaseId();
  }

  List<UnreachablePeer> unreachablePeers() {
    return answer == null ? List.of() : answer.unreachablePeers();
  }
}
