package lampi.cluster.node;

import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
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
import lampi.cluster.wire.Packet.Foreign;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.Stop;
import lampi.cluster.wire.Packet.Survey;

/** A running node. It serves clients from its start, whether or not it has found its cluster. */
public final class ClusterNode implements AutoCloseable {
  private final String name;
  private final Consumer<String> journal;
  private final Network network;
  private final ClientRegistry reception;
  private final AkkaMembership membership;
  private final SeedSelection rendezvous;
  private final Clock clock;
  private final Optional<Expiry> expiry;
  private final Optional<ExpiryReminder> reminder;
  private final LoadMeter meter = new LoadMeter();
  private final CountDownLatch stop = new CountDownLatch(1);

  private ClusterNode(ClusterSettings settings, RunPart.Factory parts, Consumer<String> journal) {
    this.name = settings.nodeName();
    this.journal = journal;
    this.clock = settings.clock();
    this.expiry = settings.tls().map(Tls::expiry);
    this.reminder = expiry.map(it -> new ExpiryReminder(it, journal));
    ListenAddress binding =
        settings.node().reachableFrom(settings.nodes(), HostResolver.SYSTEM, journal);
    this.network = new Network(settings, binding, Network.Role.NODE);
    this.reception = new ClientRegistry(network, this::name, settings.timing(), parts, journal);
    this.membership = new AkkaMembership(network);
    this.rendezvous = new SeedSelection(network, membership);
  }

  /** Starts to listen. The journal hears, a line at a time, what an operator would want to know. */
  public static ClusterNode start(
      ClusterSettings settings, RunPart.Factory parts, Consumer<String> journal) {
    ClusterNode node = new ClusterNode(settings, parts, journal);
    node.network.open(
        node.new Switchboard(),
        system -> {
          node.membership.adopt(system);
          node.reception.rejoining(false);
        });
    return node;
  }

  /** Looks for its cluster among these nodes, now and whenever it has lost it. */
  public void join(List<Endpoint> seeds) {
    rendezvous.begin(seeds);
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
      reception.leave();
      reception.awaitEmpty();
      network.retire();
      membership.leave();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      close();
    }
  }

  /** Stops without a word to its clients. */
  @Override
  public void close() {
    network.close();
    reception.close();
  }

  /** Does what being downed does. */
  void startAnew() {
    membership.startAnew();
  }

  Report report() {
    return new Report(
        endpoint(),
        name(),
        reception.state(),
        membership.members(),
        meter.usage(reception.seats()),
        expiry.map(Expiry::time));
  }

  private final class Switchboard implements PacketHandler {
    private String lastMembers = "";

    @Override
    public void hear(Packet packet) {
      if (packet instanceof Survey survey) {
        network.send(survey.from(), report());
      } else if (packet instanceof Foreign foreign && foreign.asking()) {
        network.send(foreign.from(), report());
      } else if (packet instanceof Stop request) {
        reception.leave();
        network.send(request.from(), report());
        stop.countDown();
      } else if (packet instanceof Report report) {
        rendezvous.hear(report);
      } else {
        reception.hear(packet);
      }
    }

    @Override
    public void tick() {
      reception.tick();
      rendezvous.tick();
      reminder.ifPresent(it -> it.tick(clock.instant()));
      meter.tick(reception.seats());
      String members =
          membership.members().stream().map(ClusterNode::describe).collect(joining(", "));
      if (!members.equals(lastMembers) && !members.isEmpty()) {
        journal.accept("members: " + members);
      }
      lastMembers = members;
    }

    @Override
    public void restarting() {
      journal.accept("out of the cluster; joining anew, and keeping its runs");
      reception.rejoining(true);
    }
  }

  private static String describe(Member member) {
    return member.endpoint() + " " + (member.reachable() ? member.status() : "unreachable");
  }
}
