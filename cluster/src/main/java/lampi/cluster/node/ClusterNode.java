package lampi.cluster.node;

import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import lampi.cluster.connection.PartThread;
import lampi.cluster.net.Network;
import lampi.cluster.net.PacketHandler;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.setup.Expiry;
import lampi.cluster.setup.HostResolver;
import lampi.cluster.setup.ListenAddress;
import lampi.cluster.setup.Tls;
import lampi.cluster.transport.RunPart;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.StatusRequest;
import lampi.cluster.wire.Packet.Stop;
import lampi.cluster.wire.Packet.VersionMismatch;
import lampi.cluster.wire.Release;
import org.jspecify.annotations.Nullable;

/** A running node. It serves clients from its start, whether or not it has found its cluster. */
public final class ClusterNode implements AutoCloseable {
  private static final int MOST_REMEMBERED = 256;

  private final String name;
  private final Consumer<String> log;
  private final Network network;
  private final ClientRegistry clients;
  private final AkkaMembership membership;
  private final SeedSelection seedSelection;
  private final Clock clock;
  private final Optional<Expiry> expiry;
  private final Optional<ExpiryReminder> reminder;
  private final LoadMeter meter = new LoadMeter();
  private final CountDownLatch stop = new CountDownLatch(1);
  private volatile long lastTick = System.nanoTime();
  private volatile @Nullable MonitorServer monitor;

  private ClusterNode(ClusterSettings settings, RunPart.Factory parts, Consumer<String> log) {
    this.name = settings.nodeName();
    this.log = log;
    this.clock = settings.clock();
    this.expiry = settings.tls().map(Tls::expiry);
    this.reminder = expiry.map(it -> new ExpiryReminder(it, log));
    ListenAddress binding =
        settings.node().reachableFrom(settings.nodes(), HostResolver.SYSTEM, log);
    this.network = new Network(settings, binding, Network.Role.NODE);
    this.clients =
        new ClientRegistry(
            network,
            this::name,
            settings.timing(),
            transport -> meter.watch(transport, parts.create(transport)),
            PartThread::new,
            () -> ThreadLocalRandom.current().nextLong(),
            log);
    this.membership = new AkkaMembership(network);
    this.seedSelection = new SeedSelection(network, membership);
  }

  /**
   * Starts to listen. Events that an operator would want to know of go to {@code log}, a line each.
   */
  public static ClusterNode start(
      ClusterSettings settings, RunPart.Factory parts, Consumer<String> log) {
    ClusterNode node = new ClusterNode(settings, parts, log);
    node.network.open(
        node.new PacketDispatcher(),
        system -> {
          node.membership.adopt(system);
          node.clients.rejoining(false);
        });
    return node;
  }

  /** Serves metrics and health checks at this address, until the node is closed. */
  public void serveMonitor(Endpoint address) {
    monitor =
        new MonitorServer(
            address,
            () ->
                new NodeHealth(
                    report(), meter.total(), Duration.ofNanos(System.nanoTime() - lastTick)));
  }

  /** Looks for its cluster among these nodes, now and whenever it has lost it. */
  public void join(List<Endpoint> seeds) {
    seedSelection.begin(seeds);
  }

  public Endpoint endpoint() {
    return network.self();
  }

  public ListenAddress binding() {
    return network.binding();
  }

  private String name() {
    return name.isEmpty() ? endpoint().toString() : name;
  }

  /** Waits until a client tells it to stop, or the thread is interrupted, which means the same. */
  public void awaitStop() {
    try {
      stop.await();
    } catch (InterruptedException e) {
      stop.countDown();
    }
  }

  /** Hands its work back, leaves the cluster and closes. */
  public void leave() {
    try {
      clients.leave();
      clients.awaitEmpty();
      network.retire();
      membership.leave();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      close();
    }
  }

  /** Stops without telling its clients. */
  @Override
  public void close() {
    MonitorServer served = monitor;
    monitor = null;
    if (served != null) {
      served.close();
    }
    network.close();
    clients.close();
  }

  /** Restarts the node's actor system, just as if the cluster had downed the node. */
  void restartMembership() {
    membership.restartMembership();
  }

  Report report() {
    return new Report(
        endpoint(),
        name(),
        clients.state(),
        membership.members(),
        meter.usage(clients.openParts()),
        expiry.map(Expiry::time));
  }

  private final class PacketDispatcher implements PacketHandler {
    private String lastMembers = "";

    /** The latest JVMs of another release. Each asks twice a second, and is logged once. */
    private final Deque<Endpoint> refused = new ArrayDeque<>();

    @Override
    public void receive(Packet packet) {
      if (packet instanceof StatusRequest request) {
        network.send(request.from(), report());
      } else if (packet instanceof VersionMismatch mismatch && mismatch.asking()) {
        refuse(mismatch);
      } else if (packet instanceof Stop request) {
        clients.leave();
        network.send(request.from(), report());
        stop.countDown();
      } else if (packet instanceof Report report) {
        seedSelection.receive(report);
      } else {
        clients.receive(packet);
      }
    }

    /** The report tells the other JVM this node's name and release. */
    private void refuse(VersionMismatch other) {
      network.send(other.from(), report());
      if (!refused.contains(other.from())) {
        if (refused.size() == MOST_REMEMBERED) {
          refused.removeFirst();
        }
        refused.addLast(other.from());
        log.accept(
            "refused %s, which is %s; this node is %s"
                .formatted(other.from(), other.release(), Release.OWN));
      }
    }

    @Override
    public void tick() {
      clients.tick();
      seedSelection.tick();
      reminder.ifPresent(it -> it.tick(clock.instant()));
      meter.tick(clients::openParts);
      lastTick = System.nanoTime();
      String members =
          membership.members().stream().map(ClusterNode::describe).collect(joining(", "));
      if (!members.equals(lastMembers) && !members.isEmpty()) {
        log.accept("members: " + members);
      }
      lastMembers = members;
    }

    @Override
    public void restarting() {
      log.accept("out of the cluster; joining anew, and keeping its runs");
      clients.rejoining(true);
    }
  }

  private static String describe(Member member) {
    return member.endpoint() + " " + (member.reachable() ? member.status() : "unreachable");
  }
}
