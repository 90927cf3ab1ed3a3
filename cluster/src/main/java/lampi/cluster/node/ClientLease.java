package lampi.cluster.node;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.net.PeerFailureDetector;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.Heartbeat;
import lampi.cluster.wire.Packet.HeartbeatReply;
import lampi.cluster.wire.Packet.PartEnded;
import lampi.cluster.wire.Packet.PartId;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.Packet.UnreachablePeer;

/**
 * The parts that a node holds for one client, for as long as that client sends heartbeats. Each
 * lease has a new random id. A client whose lease has expired still sends the old id, so the node
 * does not mistake the parts that it has cleared for new ones to open.
 */
final class ClientLease {
  /** Limits the lists in a reply, which must fit an Artery frame. The rest go in later replies. */
  private static final int MOST_REPORTED = 100;

  private final long leaseId;
  private final Map<PartId, PartConnections> openParts = new HashMap<>();
  private final PeerFailureDetector failureDetector;
  private final int brokenTicks;
  private Endpoint client;
  private long lastHeartbeat;

  ClientLease(Endpoint client, ClusterTimeouts timing, long random) {
    this.leaseId = random | 1; // Never 0, which a client sends before it has a lease.
    this.client = client;
    this.failureDetector = new PeerFailureDetector(timing, timing.abandonAfter());
    // Longer than the client takes to notice a dead node, which therefore need not be reported.
    this.brokenTicks = timing.ticks(timing.lossAfter()) + 3;
  }

  Endpoint client() {
    return client;
  }

  PeerFailureDetector failureDetector() {
    return failureDetector;
  }

  Map<PartId, PartConnections> openParts() {
    return openParts;
  }

  /** Closes and opens parts until the node holds exactly those that the heartbeat lists. */
  void receive(Heartbeat heartbeat, Function<PartId, PartConnections> opener) {
    failureDetector.heartbeat();
    if (heartbeat.number() < lastHeartbeat) {
      return;
    }
    lastHeartbeat = heartbeat.number();
    client = heartbeat.from();
    if (heartbeat.leaseId() == leaseId) {
      keepOnly(Set.copyOf(heartbeat.partIds()));
      for (PartId partId : heartbeat.partIds()) {
        if (partId.part() != Transport.CLIENT) {
          openParts.computeIfAbsent(partId, opener);
        }
      }
    }
  }

  HeartbeatReply answer(Endpoint from, String name, State state) {
    List<PartEnded> endings = new ArrayList<>();
    List<UnreachablePeer> unreachablePeers = new ArrayList<>();
    for (PartConnections connections : openParts.values()) {
      connections.ending().ifPresent(endings::add);
      unreachablePeers.addAll(connections.unreachablePeers(brokenTicks));
    }
    return new HeartbeatReply(
        from, name, state, lastHeartbeat, leaseId, some(endings), some(unreachablePeers));
  }

  void close() {
    keepOnly(Set.of());
  }

  private void keepOnly(Set<PartId> wanted) {
    openParts.forEach(
        (partId, connections) -> {
          if (!wanted.contains(partId)) {
            connections.close();
          }
        });
    openParts.keySet().retainAll(wanted);
  }

  private static <T> List<T> some(List<T> all) {
    return List.copyOf(all.subList(0, Math.min(all.size(), MOST_REPORTED)));
  }
}
