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
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import lampi.cluster.ManualClock;
import lampi.cluster.RecordingPart;
import lampi.cluster.connection.PartConnections;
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
 * A client (host 0) and nodes (hosts from 1) on a network whose packets and time the test holds.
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
  private record Letter(int from, int to, byte[] bytes) {}

  /** When the client's certificate expires. */
  static final Instant EXPIRY = Instant.parse("2036-03-01T00:00:00Z");

  final ManualClock clock = new ManualClock(Instant.EPOCH);
  final ClientCoordinator client =
      new ClientCoordinator(
          post(0), TIMING, new ExpiryCheck(Optional.of(new Expiry("client.crt", EXPIRY)), clock));
  final Set<Integer> paused = new HashSet<>();
  BiPredicate<Integer, Integer> cut = (from, to) -> false;
  UnaryOperator<byte[]> damage = bytes -> bytes;

  private final Map<Integer, PacketHandler> stations = new LinkedHashMap<>(Map.of(0, client));
  private final List<SimulatedNode> nodes = new ArrayList<>();
  private final Queue<Letter> letters = new ConcurrentLinkedQueue<>();
  private final List<RecordingPart> parts = new CopyOnWriteArrayList<>();
  private long runs;

  /** Starts a node, or starts it again, and lets the client meet it. */
  SimulatedNode node(int host) {
    SimulatedNode node = new SimulatedNode(post(host), "n" + host, TIMING, this::record);
    nodes.add(node);
    stations.put(host, node);
    client.meet(List.of(endpoint(host)));
    carry();
    return node;
  }

  /** Starts the next run, whose number counts from 1, and gives the client's part. */
  RecordingPart run() {
    PartConnections seat = new PartConnections(new Packet.Place(++runs, Transport.CLIENT), post(0));
    RecordingPart part = new RecordingPart(seat);
    seat.open(mesh -> part);
    client.open(runs, seat);
    seat.catchUp();
    return part;
  }

  /** The first part that was made with this number. */
  RecordingPart part(int number) {
    until(() -> parts.stream().anyMatch(part -> part.mesh.self() == number));
    return parts.stream().filter(part -> part.mesh.self() == number).findFirst().orElseThrow();
  }

  void pass(double seconds) {
    for (int tick = 0; tick < 2 * seconds; tick++) {
      stations.forEach(
          (host, station) -> {
            if (!paused.contains(host)) {
              station.tick();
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

  private RecordingPart record(Transport mesh) {
    RecordingPart part = new RecordingPart(mesh);
    parts.add(part);
    return part;
  }

  private void carry() {
    for (Letter letter = letters.poll(); letter != null; letter = letters.poll()) {
      if (!cut.test(letter.from(), letter.to()) && !paused.contains(letter.to())) {
        stations.get(letter.to()).hear(PacketCodec.packet(damage.apply(letter.bytes())));
      }
    }
  }

  private static Endpoint endpoint(int host) {
    return new Endpoint(Endpoint.LOOPBACK, host);
  }

  private PacketSender post(int host) {
    return new PacketSender() {
      @Override
      public Endpoint self() {
        return endpoint(host);
      }

      @Override
      public void send(Endpoint to, Packet packet) {
        letters.add(new Letter(host, to.port(), PacketCodec.encode(packet)));
      }
    };
  }
}
