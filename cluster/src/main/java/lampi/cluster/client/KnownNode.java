package lampi.cluster.client;

import java.util.List;
import lampi.cluster.net.PeerFailureDetector;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.Answer;
import lampi.cluster.wire.Packet.Complaint;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.State;
import org.jspecify.annotations.Nullable;

/** What a client knows of one node. The {@link ClientCoordinator}'s lock guards it. */
final class KnownNode {
  final Endpoint endpoint;

  /** A seed is called for ever. Any other node is forgotten when it goes silent. */
  final boolean seed;

  final PeerFailureDetector vigil;
  @Nullable Answer answer;
  @Nullable Report report;

  /** The protocol version that it speaks, if that is not ours. */
  @Nullable Integer foreignVersion;

  KnownNode(Endpoint endpoint, boolean seed, ClusterTimeouts timing) {
    this.endpoint = endpoint;
    this.seed = seed;
    this.vigil = new PeerFailureDetector(timing, timing.lossAfter());
  }

  boolean takesRuns() {
    return answer != null && answer.state() != State.LEAVING && vigil.isPrompt();
  }

  String name() {
    return answer == null ? endpoint.toString() : answer.name();
  }

  /** Its communications in a second, when it last reported. */
  long rate() {
    return report == null ? 0 : report.usage().rate();
  }

  long ticket() {
    return answer == null ? 0 : answer.ticket();
  }

  List<Complaint> complaints() {
    return answer == null ? List.of() : answer.complaints();
  }
}
