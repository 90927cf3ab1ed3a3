package lampi.cluster.client;

import java.util.Optional;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.transport.RunPart;
import lampi.cluster.wire.Packet.PartEnded;
import lampi.cluster.wire.Packet.Reason;

/** A run on a cluster, as its client holds it. */
public final class ClientRun<P extends RunPart> implements AutoCloseable {
  private final ClientCoordinator coordinator;
  private final long id;
  private final PartConnections connections;
  private final P part;

  ClientRun(ClientCoordinator coordinator, long id, PartConnections connections, P part) {
    this.coordinator = coordinator;
    this.id = id;
    this.connections = connections;
    this.part = part;
  }

  /** The client's own part. */
  public P part() {
    return part;
  }

  /** Why the client's own part was closed before its time, if it was. */
  public Optional<String> failure() {
    return connections
        .ending()
        .filter(ending -> ending.reason() == Reason.FAILED)
        .map(PartEnded::cause);
  }

  /** Throws the fault of lampi that ended the run, on a node or on the client, if there was one. */
  public void throwIfFaulted() {
    Throwable fault = connections.fault().orElse(null);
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
