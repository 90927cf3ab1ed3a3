package lampi.cluster.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.PacketCodec;
import lampi.cluster.wire.PacketSender;

/** Carries encoded packets between hosts, through the weather. A host's number is its port. */
public final class SimulatedNetwork {
  /** What the network knows of a host. It outlasts the host's processes. */
  private static final class Port {
    final Map<Integer, Long> lastArrivalAt = new HashMap<>();
    Consumer<Packet> listener;
    Traffic sent = Traffic.NONE;
    Traffic received = Traffic.NONE;
  }

  private final EventLoop loop;
  private final Map<Integer, Port> ports = new HashMap<>();
  private final List<BiPredicate<Integer, Integer>> partitions = new ArrayList<>();
  private BiPredicate<Integer, Integer> cut = (from, to) -> false;
  private UnaryOperator<byte[]> damage = bytes -> bytes;
  private Weather weather;

  SimulatedNetwork(EventLoop loop, Weather weather) {
    this.loop = loop;
    this.weather = weather;
  }

  public Weather weather() {
    return weather;
  }

  public void setWeather(Weather weather) {
    this.weather = weather;
  }

  /** From now on, drops the packets for whose sender and receiver this test holds. */
  public void setCut(BiPredicate<Integer, Integer> cut) {
    this.cut = cut;
  }

  /** From now on, passes each packet through this function as it arrives. */
  public void setDamage(UnaryOperator<byte[]> damage) {
    this.damage = damage;
  }

  /** Counts what a host has sent, whether or not it arrived. */
  public Traffic sentBy(int host) {
    return port(host).sent;
  }

  public Traffic receivedBy(int host) {
    return port(host).received;
  }

  static Endpoint endpoint(int host) {
    return new Endpoint(Endpoint.LOOPBACK, host);
  }

  void partition(Collection<Integer> some, Collection<Integer> others, long nanos) {
    Set<Integer> a = Set.copyOf(some);
    Set<Integer> b = Set.copyOf(others);
    BiPredicate<Integer, Integer> apart =
        (from, to) -> (a.contains(from) && b.contains(to)) || (b.contains(from) && a.contains(to));
    partitions.add(apart);
    loop.after(nanos, () -> partitions.remove(apart));
  }

  boolean connects(int from, int to) {
    for (BiPredicate<Integer, Integer> apart : partitions) {
      if (apart.test(from, to)) {
        return false;
      }
    }
    return !cut.test(from, to);
  }

  /** Gives a host's packets to this listener, or drops them if it is null. */
  void listen(int host, Consumer<Packet> listener) {
    port(host).listener = listener;
  }

  PacketSender sender(int host, HostExecutor process) {
    Endpoint self = endpoint(host);
    return new PacketSender() {
      @Override
      public Endpoint self() {
        return self;
      }

      @Override
      public void send(Endpoint to, Packet packet) {
        if (!process.isKilled()) {
          carry(host, to.port(), PacketCodec.encode(packet));
        }
      }
    };
  }

  /** Draws a time from zero up to this one. */
  long upTo(long nanos) {
    return nanos == 0 ? 0 : loop.random().nextLong(nanos + 1);
  }

  private void carry(int from, int to, byte[] bytes) {
    Port source = port(from);
    source.sent = source.sent.plus(Traffic.of(bytes));
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    loop.record(checksum.getValue() ^ ((long) from << 48) ^ ((long) to << 32));
    if (happens(weather.lossRate())) {
      return;
    }
    long earliest = loop.later(weather.latency() + upTo(weather.jitter()));
    long delay = source.lastArrivalAt.merge(to, earliest, Math::max) - loop.now();
    Runnable arrival = () -> arrive(from, to, bytes);
    loop.after(happens(weather.lateRate()) ? delay + upTo(weather.lateness()) : delay, arrival);
    if (happens(weather.duplicateRate())) {
      loop.after(delay + upTo(weather.lateness()), arrival);
    }
  }

  private void arrive(int from, int to, byte[] bytes) {
    Port target = port(to);
    if (target.listener != null && connects(from, to)) {
      target.received = target.received.plus(Traffic.of(bytes));
      target.listener.accept(PacketCodec.packet(damage.apply(bytes)));
    }
  }

  private boolean happens(double rate) {
    return rate > 0 && loop.random().nextDouble() < rate;
  }

  private Port port(int host) {
    return ports.computeIfAbsent(host, unused -> new Port());
  }
}
