package lampi.cluster.client;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import lampi.cluster.ManualClock;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.connection.PartExecutor;
import lampi.cluster.net.PacketHandler;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.setup.Expiry;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.PartId;
import lampi.cluster.wire.PacketSender;

/** A client without Akka or sockets, for the simulation. */
public final class SimulatedClient {
  /** When the client's certificate expires. */
  static final Instant EXPIRY = Instant.parse("2036-03-01T00:00:00Z");

  /** The date, which only certificates depend on. */
  final ManualClock clock = new ManualClock(Instant.EPOCH);

  private final PacketSender sender;
  private final ClientCoordinator coordinator;
  private long runs;

  public SimulatedClient(
      long id,
      PacketSender sender,
      ClusterTimeouts timing,
      Function<Endpoint, CompletableFuture<Boolean>> refuses) {
    ExpiryCheck expiries = new ExpiryCheck(Optional.of(new Expiry("client.crt", EXPIRY)), clock);
    this.sender = sender;
    this.coordinator = new ClientCoordinator(id, sender, timing, expiries, refuses);
  }

  public PacketHandler handler() {
    return coordinator;
  }

  public void meet(Endpoint node) {
    coordinator.meet(List.of(node));
  }

  /** Counts the nodes that would enter a new run. */
  public long readyNodes() {
    return coordinator.inspect(all -> all.stream().filter(KnownNode::takesRuns).count());
  }

  /** Starts the next run, whose number counts from 1. Some node must be ready. */
  public <P extends RunPart> ClientRun<P> start(
      PartExecutor executor, Function<Transport, P> maker) {
    long id = ++runs;
    PartConnections connections =
        new PartConnections(new PartId(id, Transport.CLIENT), sender, executor);
    P part = maker.apply(connections);
    connections.open(transport -> part);
    if (!coordinator.open(id, connections)) {
      throw new IllegalStateException("no node takes runs");
    }
    return new ClientRun<>(coordinator, id, connections, part);
  }
}
