package lampi.cluster.simulation;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import lampi.cluster.client.ClientRun;
import lampi.cluster.client.SimulatedClient;
import lampi.cluster.node.SimulatedNode;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;

/**
 * A client (host 0) and nodes (hosts from 1) that run the real protocol on one thread, in virtual
 * time. The same seed and the same calls give the same events. Akka Cluster is not simulated: the
 * client is given the address of each node that starts.
 *
 * <p>Faults may be injected between runs of the loop, or from an event. A part that throws, or that
 * its transport closes as faulty, fails the test.
 */
public final class Simulation {
  public static final int CLIENT_HOST = 0;

  /** The default settings. */
  public static final ClusterTimeouts TIMING =
      new ClusterTimeouts(
          Duration.ofMillis(500),
          Duration.ofSeconds(6),
          Duration.ofSeconds(15),
          Duration.ofSeconds(8),
          Duration.ofSeconds(10));

  private static final long SLOW_NODE_WAIT = Duration.ofSeconds(3).toNanos();
  private static final long LEAVE_POLL = Duration.ofMillis(10).toNanos();

  private final EventLoop loop;
  private final SimulatedNetwork network;
  private final SimulatedClient client;
  private final Map<Integer, SimulatedHost> hosts = new TreeMap<>();
  private final Map<Integer, SimulatedNode> liveNodes = new TreeMap<>();
  private boolean toleratesFaults;

  /** Starts a client, in weather that is drawn from the seed. */
  public Simulation(long seed) {
    this(new EventLoop(seed), Weather::draw);
  }

  public Simulation(long seed, Weather weather) {
    this(new EventLoop(seed), random -> weather);
  }

  private Simulation(EventLoop loop, Function<Random, Weather> weather) {
    this.loop = loop;
    this.network = new SimulatedNetwork(loop, weather.apply(loop.random()));
    SimulatedHost host = newHost(CLIENT_HOST);
    this.client = new SimulatedClient(random().nextLong(), host.sender(), TIMING, this::probe);
    host.serve(client.handler(), TIMING.heartbeat().toNanos());
  }

  public EventLoop loop() {
    return loop;
  }

  public SimulatedNetwork network() {
    return network;
  }

  public SimulatedClient client() {
    return client;
  }

  public Random random() {
    return loop.random();
  }

  /** Lets parts fail, for a test of what the cluster then does. */
  public void tolerateFaults() {
    toleratesFaults = true;
  }

  /** Starts the node named {@code n<host>}. One that is still running there is killed first. */
  public SimulatedNode startNode(int host, RunPart.Factory parts) {
    if (host == CLIENT_HOST) {
      throw new IllegalArgumentException("nodes count from 1");
    } else if (hosts.containsKey(host)) {
      kill(host);
    }
    SimulatedHost process = newHost(host);
    SimulatedNode node =
        new SimulatedNode(
            process.sender(),
            "n" + host,
            TIMING,
            transport -> parts.create(process.watch(transport)),
            process::newPartExecutor,
            random()::nextLong);
    liveNodes.put(host, node);
    process.serve(node, TIMING.heartbeat().toNanos());
    hostExecutor(CLIENT_HOST).offer(() -> client.meet(SimulatedNetwork.endpoint(host)));
    return node;
  }

  /** Kills a host's process, whose port then refuses connections. Its parts get no more calls. */
  public void kill(int host) {
    stop(host, true);
  }

  /** Kills a host's machine, so that nothing answers there at all. */
  public void killMachine(int host) {
    stop(host, false);
  }

  /** Tells a node to leave, as SIGTERM does. It stops when it is empty, or its time is up. */
  public void terminate(int host) {
    SimulatedNode node = liveNodes.get(host);
    if (node != null) {
      hostExecutor(host)
          .execute(
              () -> {
                node.leave();
                stopWhenEmpty(host, node, loop.later(TIMING.leaveTimeout().toNanos()));
              });
    }
  }

  /** Suspends a host's process. Its packets wait for it, as they do in a socket. */
  public void pause(int host, long nanos) {
    hostExecutor(host).pause(nanos);
  }

  /** Drops all packets between the two groups of hosts, in both directions. */
  public void partition(Collection<Integer> some, Collection<Integer> others, long nanos) {
    network.partition(some, others, nanos);
  }

  /** Blocks or frees the parts that a host has now. Its heartbeats and its streams go on. */
  public void setBlocked(int host, boolean blocked) {
    hosts.get(host).setBlocked(blocked);
  }

  /** Returns the executor of the host's latest process. */
  public HostExecutor hostExecutor(int host) {
    return hosts.get(host).executor();
  }

  /** Returns the hosts whose nodes are running, in order. */
  public List<Integer> liveNodes() {
    return List.copyOf(liveNodes.keySet());
  }

  /**
   * Starts a run, once all live nodes have answered or the slow ones have had their time. It runs
   * the loop until the client's part has been told of the initial nodes, so no event may call it.
   */
  public <P extends RunPart> ClientRun<P> open(Function<Transport, P> maker) {
    long patience = loop.later(SLOW_NODE_WAIT);
    loop.runUntil(
        () -> {
          long ready = hostExecutor(CLIENT_HOST).isPaused() ? 0 : client.readyNodes();
          return ready > 0 && (ready >= liveNodes.size() || loop.now() >= patience);
        });
    SimulatedHost host = hosts.get(CLIENT_HOST);
    var executor = host.newPartExecutor();
    ClientRun<P> run = client.start(executor, transport -> maker.apply(host.watch(transport)));
    CompletableFuture<Void> told = new CompletableFuture<>();
    executor.submit(part -> told.complete(null));
    loop.runUntil(() -> told.isDone() || executor.isClosed());
    return run;
  }

  /** Counts the parts that live processes still hold, the client's included. */
  public int openParts() {
    return hosts.keySet().stream().mapToInt(this::openParts).sum();
  }

  public int openParts(int host) {
    SimulatedNode node = liveNodes.get(host);
    return Math.max(hosts.get(host).openParts(), node == null ? 0 : node.openParts());
  }

  private SimulatedHost newHost(int number) {
    SimulatedHost host = new SimulatedHost(number, loop, network, () -> toleratesFaults);
    hosts.put(number, host);
    return host;
  }

  private void stop(int host, boolean refusing) {
    hosts.get(host).kill(refusing);
    liveNodes.remove(host);
  }

  private void stopWhenEmpty(int host, SimulatedNode node, long deadline) {
    if (node.openParts() == 0 || loop.now() >= deadline) {
      node.close();
      hostExecutor(host).after(LEAVE_POLL, () -> kill(host));
    } else {
      hostExecutor(host).after(LEAVE_POLL, () -> stopWhenEmpty(host, node, deadline));
    }
  }

  /** Tries a node's port for the client, and says after a round trip whether it refused. */
  private CompletableFuture<Boolean> probe(Endpoint node) {
    int host = node.port();
    boolean refused =
        hosts.get(host).refusesConnections()
            && network.connects(CLIENT_HOST, host)
            && network.connects(host, CLIENT_HOST);
    CompletableFuture<Boolean> answer = new CompletableFuture<>();
    hostExecutor(CLIENT_HOST)
        .after(2 * network.weather().latency(), () -> answer.complete(refused));
    return answer;
  }
}
