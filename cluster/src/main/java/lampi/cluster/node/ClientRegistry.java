package lampi.cluster.node;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.connection.PartExecutor;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.Packet.Frame;
import lampi.cluster.wire.Packet.Heartbeat;
import lampi.cluster.wire.Packet.MalformedFrame;
import lampi.cluster.wire.Packet.PartId;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.PacketSender;
import org.jspecify.annotations.Nullable;

/** Serves a node's clients: it opens and closes their parts, and clears those of a dead client. */
final class ClientRegistry {
  private final PacketSender sender;
  private final Supplier<String> name;
  private final ClusterTimeouts timing;
  private final RunPart.Factory parts;
  private final Supplier<PartExecutor> executors;
  private final LongSupplier random;
  private final Consumer<String> log;
  private final Map<Long, ClientLease> leases = new HashMap<>();
  private State state = State.SERVING;

  ClientRegistry(
      PacketSender sender,
      Supplier<String> name,
      ClusterTimeouts timing,
      RunPart.Factory parts,
      Supplier<PartExecutor> executors,
      LongSupplier random,
      Consumer<String> log) {
    this.sender = sender;
    this.name = name;
    this.timing = timing;
    this.parts = parts;
    this.executors = executors;
    this.random = random;
    this.log = log;
  }

  synchronized void receive(Packet packet) {
    if (packet instanceof Frame frame) {
      PartConnections connections = connections(frame.to(), frame.from());
      if (connections != null) {
        connections.receive(frame);
      }
    } else if (packet instanceof MalformedFrame malformed) {
      PartConnections connections = connections(malformed.to(), malformed.from());
      if (connections != null) {
        connections.fail(malformed.cause());
      }
    } else if (packet instanceof Heartbeat heartbeat) {
      ClientLease lease =
          leases.computeIfAbsent(
              heartbeat.client(),
              client -> new ClientLease(heartbeat.from(), timing, random.getAsLong()));
      lease.receive(heartbeat, partId -> open(partId, heartbeat.from()));
      answer(lease);
      notifyAll();
    }
  }

  synchronized void tick() {
    for (Iterator<ClientLease> all = leases.values().iterator(); all.hasNext(); ) {
      ClientLease lease = all.next();
      lease.failureDetector().tick();
      if (lease.failureDetector().isAlive()) {
        lease.openParts().values().forEach(PartConnections::tick);
      } else {
        if (!lease.openParts().isEmpty()) {
          log.accept("the client at " + lease.client() + " is silent, so its runs are cleared");
        }
        lease.close();
        all.remove();
        notifyAll();
      }
    }
  }

  synchronized State state() {
    return state;
  }

  synchronized List<PartConnections> openParts() {
    return leases.values().stream().flatMap(lease -> lease.openParts().values().stream()).toList();
  }

  /**
   * Records that the node has begun or finished rejoining its cluster. Clients are told at once, so
   * that they allow for its silence.
   */
  synchronized void rejoining(boolean begun) {
    if (state != State.LEAVING) {
      state = begun ? State.REJOINING : State.SERVING;
      leases.values().stream().filter(lease -> !lease.openParts().isEmpty()).forEach(this::answer);
    }
  }

  /** Takes no more runs, and asks each part to hand its work back. */
  synchronized void leave() {
    if (state != State.LEAVING) {
      state = State.LEAVING;
      openParts().forEach(PartConnections::leave);
    }
  }

  /**
   * Waits until the clients have closed all their parts here, or {@code leave-timeout} has passed.
   */
  synchronized void awaitEmpty() throws InterruptedException {
    long deadline = System.nanoTime() + timing.leaveTimeout().toNanos();
    for (long now = System.nanoTime();
        now < deadline && !openParts().isEmpty();
        now = System.nanoTime()) {
      wait((deadline - now) / 1_000_000 + 1);
    }
  }

  synchronized void close() {
    state = State.LEAVING;
    leases.values().forEach(ClientLease::close);
    leases.clear();
  }

  private PartConnections open(PartId partId, Endpoint client) {
    PartConnections connections = new PartConnections(partId, sender, executors.get());
    connections.connect(Transport.CLIENT, client);
    if (state == State.LEAVING) {
      connections.left();
    } else {
      log.accept("a run has come from " + client);
      connections.open(parts);
    }
    return connections;
  }

  private void answer(ClientLease lease) {
    sender.send(lease.client(), lease.answer(sender.self(), name.get(), state));
  }

  /**
   * Finds the part that a frame is for. A frame from a client also counts as its heartbeat, because
   * the real heartbeats may be queued behind many frames.
   */
  private @Nullable PartConnections connections(PartId partId, int from) {
    for (ClientLease lease : leases.values()) {
      PartConnections connections = lease.openParts().get(partId);
      if (connections != null) {
        if (from == Transport.CLIENT) {
          lease.failureDetector().heartbeat();
        }
        return connections;
      }
    }
    return null;
  }
}
