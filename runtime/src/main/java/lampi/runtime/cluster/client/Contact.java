package lampi.runtime.cluster.client;

import java.util.List;
import lampi.runtime.cluster.net.Vigil;
import lampi.runtime.cluster.setup.Timing;
import lampi.runtime.cluster.wire.Endpoint;
import lampi.runtime.cluster.wire.Packet.Answer;
import lampi.runtime.cluster.wire.Packet.Complaint;
import lampi.runtime.cluster.wire.Packet.Report;
import lampi.runtime.cluster.wire.Packet.State;
import org.jspecify.annotations.Nullable;

/** What a client knows of one node. The {@link Coordinator}'s lock guards it. */
final class Contact {
  final Endpoint endpoint;

  /** A seed is called for ever. Any other node is forgotten when it goes silent. */
  final boolean seed;

  final Vigil vigil;
  @Nullable Answer answer;
  @Nullable Report report;

  /** The protocol version that it speaks, if that is not ours. */
  @Nullable Integer foreignVersion;

  Contact(Endpoint endpoint, boolean seed, Timing timing) {
    this.endpoint = endpoint;
    this.seed = seed;
    this.vigil = new Vigil(timing, timing.lossAfter());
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
