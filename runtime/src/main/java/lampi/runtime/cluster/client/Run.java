package lampi.runtime.cluster.client;

import java.util.Optional;
import lampi.runtime.cluster.link.Seat;
import lampi.runtime.cluster.wire.Packet.Ending;
import lampi.runtime.cluster.wire.Packet.Reason;
import lampi.runtime.mesh.Part;

/** A run on a cluster, as its client holds it. */
public final class Run<P extends Part> implements AutoCloseable {
  private final Coordinator coordinator;
  private final long id;
  private final Seat seat;
  private final P part;

  Run(Coordinator coordinator, long id, Seat seat, P part) {
    this.coordinator = coordinator;
    this.id = id;
    this.seat = seat;
    this.part = part;
  }

  /** The client's own part. */
  public P part() {
    return part;
  }

  /** Why the client's own part was closed before its time, if it was. */
  public Optional<String> failure() {
    return seat.ending().filter(ending -> ending.reason() == Reason.FAILED).map(Ending::cause);
  }

  /** If a fault of lampi has ended the run, on a node or in the client's own part, throws it. */
  public void throwIfFaulted() {
    Throwable fault = seat.fault().orElse(null);
    if (fault instanceof Error error) {
      throw error;
    } else if (fault != null) {
      throw fault instanceof RuntimeException thrown ? thrown : new IllegalStateException(fault);
    }
  }

  /** Closes every part. */
  @Override
  public void close() {
    coordinator.close(id);
  }
}
