package lampi.cluster.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lampi.calculus.text.BadInput;
import lampi.cluster.ClusterFailure;
import lampi.cluster.client.SocketProbe.Finding;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.connection.PartThread;
import lampi.cluster.net.Network;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.setup.HostResolver;
import lampi.cluster.setup.ListenAddress;
import lampi.cluster.setup.Tls;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.PartId;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.Packet.Stop;
import lampi.cluster.wire.Packet.VersionMismatch;
import lampi.cluster.wire.Release;

/**
 * A connection to a cluster. Its methods wait for the nodes, within the settings' limits, and throw
 * {@link CancellationException} if the thread is interrupted.
 */
public final class ClusterClient implements AutoCloseable {
  /**
   * How long to wait for the other nodes once one has answered. A node that answers later joins the
   * runs that are under way.
   */
  private static final Duration SLOW_NODE_WAIT = Duration.ofSeconds(3);

  /** How long the nodes may be silent before they are probed. */
  private static final Duration PROBE_DELAY = Duration.ofSeconds(2);

  private final ClusterSettings settings;
  private final Network network;
  private final ClientCoordinator coordinator;
  private final ExpiryCheck expiries;
  private final List<String> notes = new ArrayList<>();

  /** Starts to listen. The client knows no node until {@link #meet} is called. */
  public ClusterClient(ClusterSettings settings) {
    this.settings = settings;
    ListenAddress binding =
        settings
            .client(() -> ReturnAddress.SYSTEM.towards(settings.nodes()))
            .reachableFrom(settings.nodes(), HostResolver.SYSTEM, notes::add);
    this.network = new Network(settings, binding, Network.Role.CLIENT);
    this.expiries = new ExpiryCheck(settings.tls().map(Tls::expiry), settings.clock());
    this.coordinator =
        new ClientCoordinator(
            randomId(), network, settings.timing(), expiries, SocketProbe::refuses);
    network.open(coordinator, system -> {});
  }

  /** Connects to the nodes of the settings, and to the members that they know of. */
  public static ClusterClient connect(ClusterSettings settings) {
    if (settings.nodes().isEmpty()) {
      throw new BadInput("lampi.cluster.nodes is empty; it must name a node of the cluster");
    }
    ClusterClient client = new ClusterClient(settings);
    try {
      client.meet(settings.nodes());
      client.require(all -> all.stream().anyMatch(ClusterClient::isKnown));
      client.await(ClusterClient::isComplete, SLOW_NODE_WAIT);
      return client;
    } catch (RuntimeException e) {
      client.close();
      throw e;
    }
  }

  /** Starts to send heartbeats to these nodes. */
  public void meet(List<Endpoint> nodes) {
    coordinator.meet(nodes);
  }

  /** Waits until every node has answered or is {@linkplain #forget forgotten}. */
  public void awaitAll() {
    require(all -> all.stream().allMatch(KnownNode::takesRuns));
  }

  /** Takes a node that is known to be dead out of every run. */
  public void forget(Endpoint node, String cause) {
    coordinator.forget(node, cause);
  }

  /** Starts a run. When this returns, the client's part has been told of all the initial nodes. */
  public <P extends RunPart> ClientRun<P> start(Function<Transport, P> maker) {
    long id = randomId();
    PartConnections connections =
        new PartConnections(new PartId(id, Transport.CLIENT), network, new PartThread());
    P part = maker.apply(connections);
    ClientRun<P> run = new ClientRun<>(coordinator, id, connections, part);
    connections.open(transport -> part);
    try {
      while (!coordinator.open(id, connections)) {
        require(all -> all.stream().anyMatch(KnownNode::takesRuns));
      }
      connections.catchUp();
      return run;
    } catch (RuntimeException e) {
      connections.close();
      throw e;
    }
  }

  /** Returns warnings for the user, such as that a certificate will soon expire. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(notes);
    warnings.addAll(coordinator.inspect(expiries::warnings));
    warnings.addAll(
        coordinator.inspect(
            all ->
                all.stream()
                    .flatMap(node -> Stream.ofNullable(node.mismatch))
                    .map(node -> node.from() + " is left out: " + refusal(node))
                    .toList()));
    return warnings;
  }

  /** Every node that is known, with its latest report if it answers. */
  public Map<Endpoint, Optional<Report>> reports() {
    Map<Endpoint, Optional<Report>> reports = new LinkedHashMap<>();
    return coordinator.inspect(
        all -> {
          all.forEach(node -> reports.put(node.endpoint, Optional.ofNullable(node.report)));
          return reports;
        });
  }

  /** Stops the nodes that answer, and gives the last {@link #reports} when their ports are free. */
  public Map<Endpoint, Optional<Report>> stopNodes() {
    Map<Endpoint, Optional<Report>> reports = reports();
    List<Endpoint> left = new ArrayList<>();
    reports.values().forEach(report -> report.map(Report::from).ifPresent(left::add));
    Duration time = settings.timing().leaveTimeout().plus(settings.timing().connectTimeout());
    for (int ticks = settings.timing().ticks(time.multipliedBy(2)); !left.isEmpty(); ticks--) {
      if (ticks == 0) {
        throw new ClusterFailure("these nodes were told to stop, and still listen: " + left);
      }
      left.forEach(node -> network.send(node, new Stop(network.self())));
      await(all -> false, settings.timing().heartbeat());
      left.removeIf(node -> !SocketProbe.listens(node));
    }
    return reports;
  }

  /** Closes the client and all of its runs. */
  @Override
  public void close() {
    coordinator.closeAll();
    network.close();
  }

  private static long randomId() {
    return UUID.randomUUID().getLeastSignificantBits();
  }

  private static boolean isKnown(KnownNode node) {
    return node.answer != null && node.report != null;
  }

  /**
   * Returns whether every node worth waiting for has answered. A silent seed is not waited for once
   * at least half of the nodes have answered and none of them lists it as a reachable member.
   */
  private static boolean isComplete(List<KnownNode> all) {
    List<Endpoint> members =
        all.stream()
            .flatMap(node -> Optional.ofNullable(node.report).stream())
            .flatMap(report -> report.members().stream())
            .filter(Member::reachable)
            .map(Member::endpoint)
            .toList();
    boolean majority = 2 * all.stream().filter(ClusterClient::isKnown).count() >= all.size();
    return all.stream()
        .allMatch(
            node ->
                isKnown(node)
                    || (majority && !members.isEmpty() && !members.contains(node.endpoint)));
  }

  /**
   * Waits for a condition. If it is not met in time, throws a failure that says why each node does
   * not answer.
   */
  private void require(Predicate<List<KnownNode>> condition) {
    Duration timeout = settings.timing().connectTimeout();
    long deadline = System.nanoTime() + timeout.toNanos();
    if (await(condition, PROBE_DELAY.compareTo(timeout) < 0 ? PROBE_DELAY : timeout)) {
      return;
    }
    Map<KnownNode, CompletableFuture<Finding>> probes = new LinkedHashMap<>();
    for (KnownNode node : coordinator.<List<KnownNode>>inspect(all -> all)) {
      probes.put(node, SocketProbe.start(node.endpoint, settings.tls()));
    }
    do {
      if (await(condition, Duration.ofMillis(100))) {
        return;
      }
    } while (System.nanoTime() < deadline
        && !probes.values().stream().allMatch(ClusterClient::isFinal));
    List<String> faults = new ArrayList<>();
    probes.forEach((node, probe) -> faults.add(node.endpoint + ": " + explain(node, probe.join())));
    throw faults.isEmpty()
        ? new ClusterFailure("no node of the cluster is left")
        : SocketProbe.unreachable(faults);
  }

  private static boolean isFinal(CompletableFuture<Finding> probe) {
    return probe.isDone() && probe.join().isFinal();
  }

  private String explain(KnownNode node, Finding finding) {
    Optional<String> expired = expiries.ownPassed();
    if (expired.isPresent() && (finding == Finding.OPEN || finding == Finding.REFUSED)) {
      return "it refuses this client, since " + expired.get();
    }
    if (finding != Finding.OPEN) {
      return finding.text();
    }
    return coordinator.inspect(
        all -> {
          if (node.mismatch != null) {
            return refusal(node.mismatch);
          }
          return node.answer != null && node.answer.state() == State.LEAVING
              ? "it is shutting down"
              : finding.text() + " at " + network.self();
        });
  }

  private static String refusal(VersionMismatch node) {
    return "the node `%s` is %s, and this client is %s; run the same release on both"
        .formatted(node.name(), node.release(), Release.OWN);
  }

  private boolean await(Predicate<List<KnownNode>> condition, Duration time) {
    try {
      return coordinator.await(condition, time);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }
}
