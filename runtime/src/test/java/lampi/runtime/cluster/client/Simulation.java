package lampi.runtime.cluster.client;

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
import lampi.runtime.cluster.Eventually;
import lampi.runtime.cluster.ManualClock;
import lampi.runtime.cluster.Recorder;
import lampi.runtime.cluster.link.Seat;
import lampi.runtime.cluster.net.Station;
import lampi.runtime.cluster.node.SimulatedNode;
import lampi.runtime.cluster.setup.Expiry;
import lampi.runtime.cluster.setup.Timing;
import lampi.runtime.cluster.wire.Codec;
import lampi.runtime.cluster.wire.Endpoint;
import lampi.runtime.cluster.wire.Packet;
import lampi.runtime.cluster.wire.Post;
import lampi.runtime.mesh.Mesh;

/**
 * A client (host 0) and nodes (hosts from 1) on a network whose packets and time the test holds.
 */
final class Simulation implements AutoCloseable {
  static final Timing TIMING =
      new Timing(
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
  final Coordinator client =
      new Coordinator(
          post(0), TIMING, new ExpiryCheck(Optional.of(new Expiry("client.crt", EXPIRY)), clock));
  final Set<Integer> paused = new HashSet<>();
  BiPredicate<Integer, Integer> cut = (from, to) -> false;
  UnaryOperator<byte[]> damage = bytes -> bytes;

  private final Map<Integer, Station> stations = new LinkedHashMap<>(Map.of(0, client));
  private final List<SimulatedNode> nodes = new ArrayList<>();
  private final Queue<Letter> letters = new ConcurrentLinkedQueue<>();
  private final List<Recorder> parts = new CopyOnWriteArrayList<>();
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
  Recorder run() {
    Seat seat = new Seat(new Packet.Place(++runs, Mesh.CLIENT), post(0));
    Recorder part = new Recorder(seat);
    seat.open(mesh -> part);
    client.open(runs, seat);
    seat.catchUp();
    return part;
  }

  /** The first part that was made with this number. */
  Recorder part(int number) {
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
  void await(Recorder part, String start) {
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

  private Recorder record(Mesh mesh) {
    Recorder part = new Recorder(mesh);
    parts.add(part);
    return part;
  }

  private void carry() {
    for (Letter letter = letters.poll(); letter != null; letter = letters.poll()) {
      if (!cut.test(letter.from(), letter.to()) && !paused.contains(letter.to())) {
        stations.get(letter.to()).hear(Codec.packet(damage.apply(letter.bytes())));
      }
    }
  }

  private static Endpoint endpoint(int host) {
    return new Endpoint(Endpoint.LOOPBACK, host);
  }

  private Post post(int host) {
    return new Post() {
      @Override
      public Endpoint self() {
        return endpoint(host);
      }

      @Override
      public void send(Endpoint to, Packet packet) {
        letters.add(new Letter(host, to.port(), Codec.encode(packet)));
      }
    };
  }
}
