package lampi.cluster.client;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import lampi.cluster.ManualClock;
import lampi.cluster.RecordingPart;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.connection.PartThread;
import lampi.cluster.net.PacketHandler;
import lampi.cluster.node.SimulatedNode;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.setup.Expiry;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.PacketCodec;
import lampi.cluster.wire.PacketSender;
import lampi.runtime.Eventually;

/**
 * A client (host 0) and nodes (hosts from 1) on a network whose packets and time the test controls.
 */
final class Simulation implements AutoCloseable {
  static final ClusterTimeouts TIMING =
      new ClusterTimeouts(
          Duration.ofMillis(500),
          Duration.ofSeconds(6),
          Duration.ofSeconds(15),
          Duration.ofSeconds(8),
          Duration.ofSeconds(10));

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record SentPacket(int from, int to, byte[] bytes) {}

  /** When the client's certificate expires. */
  static final Instant EXPIRY = Instant.parse("2036-03-01T00:00:00Z");

  final ManualClock clock = new ManualClock(Instant.EPOCH);

  /** The hosts whose machines refuse connections. */
  final Set<Integer> closed = new HashSet<>();

  final ClientCoordinator client =
      new ClientCoordinator(
          sender(0),
          TIMING,
          new ExpiryCheck(Optional.of(new Expiry("client.crt", EXPIRY)), clock),
          node -> CompletableFuture.completedFuture(closed.contains(node.port())));
  final Set<Integer> paused = new HashSet<>();
  BiPredicate<Integer, Integer> cut = (from, to) -> false;
  UnaryOperator<byte[]> damage = bytes -> bytes;

  private final Map<Integer, PacketHandler> handlers = new LinkedHashMap<>(Map.of(0, client));
  private final List<SimulatedNode> nodes = new ArrayList<>();
  private final Queue<SentPacket> inFlight = new ConcurrentLinkedQueue<>();
  private final List<RecordingPart> parts = new CopyOnWriteArrayList<>();
  private long runs;

  /** Starts a node, or starts it again, and lets the client meet it. */
  SimulatedNode node(int host) {
    SimulatedNode node = new SimulatedNode(sender(host), "n" + host, TIMING, this::record);
    nodes.add(node);
    handlers.put(host, node);
    client.meet(List.of(endpoint(host)));
    carry();
    return node;
  }

  /** Starts the next run, whose number counts from 1, and gives the client's part. */
  RecordingPart run() {
    PartConnections connections =
        new PartConnections(
            new Packet.PartId(++runs, Transport.CLIENT), sender(0), new PartThread());
    RecordingPart part = new RecordingPart(connections);
    connections.open(transport -> part);
    client.open(runs, connections);
    connections.catchUp();
    return part;
  }

  /** The first part that was made with this number. */
  RecordingPart part(int number) {
    until(() -> parts.stream().anyMatch(part -> part.transport.self() == number));
    return parts.stream().filter(part -> part.transport.self() == number).findFirst().orElseThrow();
  }

  void pass(double seconds) {
    for (int tick = 0; tick < 2 * seconds; tick++) {
      handlers.forEach(
          (host, handler) -> {
            if (!paused.contains(host)) {
              handler.tick();
            }
          });
      carry();
    }
  }

  /** Carries packets, with no time passing, until the part has heard this. */
  void await(RecordingPart part, String start) {
    until(() -> part.heard(start));
  }

  void until(BooleanSupplier condition) {
    Eventually.holds(
        "the simulation got there",
        () -> {
          carry();
          return condition.getAsBoolean();
        });
  }

  @Override
  public void close() {
    client.closeAll();
    nodes.forEach(SimulatedNode::close);
  }

  private RecordingPart record(Transport transport) {
    RecordingPart part = new RecordingPart(transport);
    parts.add(part);
    return part;
  }

  private void carry() {
    for (SentPacket sent = inFlight.poll(); sent != null; sent = inFlight.poll()) {
      if (!cut.test(sent.from(), sent.to()) && !paused.contains(sent.to())) {
        handlers.get(sent.to()).receive(PacketCodec.packet(damage.apply(sent.bytes())));
      }
    }
  }

  private static Endpoint endpoint(int host) {
    return new Endpoint(Endpoint.LOOPBACK, host);
  }

  private PacketSender sender(int host) {
    return new PacketSender() {
      @Override
      public Endpoint self() {
        return endpoint(host);
      }

      @Override
      public void send(Endpoint to, Packet packet) {
        inFlight.add(new SentPacket(host, to.port(), PacketCodec.encode(packet)));
      }
    };
  }
}
