package lampi.cluster.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import lampi.cluster.client.RunMembership.Penalty;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.net.PacketHandler;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.Packet.Frame;
import lampi.cluster.wire.Packet.Heartbeat;
import lampi.cluster.wire.Packet.HeartbeatReply;
import lampi.cluster.wire.Packet.MalformedFrame;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.PartEnded;
import lampi.cluster.wire.Packet.PartId;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.Packet.StatusRequest;
import lampi.cluster.wire.Packet.VersionMismatch;
import lampi.cluster.wire.PacketSender;

/**
 * Sends heartbeats to every node that a client knows of, and updates the membership of the client's
 * runs as nodes come and go.
 */
final class ClientCoordinator implements PacketHandler {
  /**
   * A node that has refused so many connections in a row is dead. One could be a restart of Artery.
   */
  private static final int REFUSALS_OF_THE_DEAD = 2;

  private final long id;
  private final PacketSender sender;
  private final ClusterTimeouts timing;
  private final ExpiryCheck expiries;
  private final Function<Endpoint, CompletableFuture<Boolean>> refuses;
  private final Map<Endpoint, KnownNode> knownNodes = new LinkedHashMap<>();
  private final Set<Endpoint> dead = new HashSet<>();
  private final Map<Long, RunMembership> runs = new HashMap<>();
  private long heartbeatsSent;
  private long ticks;

  /**
   * Creates the coordinator of a client that knows no node yet.
   *
   * @param id a random number, by which nodes tell this client from others
   * @param refuses tries to connect to a node, and says whether its machine refused
   */
  ClientCoordinator(
      long id,
      PacketSender sender,
      ClusterTimeouts timing,
      ExpiryCheck expiries,
      Function<Endpoint, CompletableFuture<Boolean>> refuses) {
    this.id = id;
    this.refuses = refuses;
    this.sender = sender;
    this.timing = timing;
    this.expiries = expiries;
  }

  synchronized void meet(List<Endpoint> seeds) {
    seeds.forEach(seed -> meet(seed, true));
  }

  /** Drops a node that is known to be dead, without waiting for the failure detector. */
  synchronized void forget(Endpoint node, String cause) {
    dead.add(node);
    KnownNode known = knownNodes.remove(node);
    if (known != null) {
      dropEverywhere(known, cause);
      notifyAll();
    }
  }

  /**
   * Opens a run on every node that accepts runs, and returns false if there is none. Work that a
   * run cannot distribute stays on its first node, so the least busy node is put first. Equally
   * busy nodes take turns at being first.
   */
  synchronized boolean open(long run, PartConnections connections) {
    if (knownNodes.values().stream().noneMatch(KnownNode::takesRuns)) {
      return false;
    }
    RunMembership membership = new RunMembership(run, connections, this::sendHeartbeat, expiries);
    List<KnownNode> nodes = new ArrayList<>(knownNodes.values());
    Collections.rotate(nodes, -runs.size());
    nodes.sort(Comparator.comparingLong(KnownNode::rate));
    runs.put(run, membership);
    membership.admit(nodes);
    return true;
  }

  synchronized void close(long run) {
    RunMembership membership = runs.remove(run);
    if (membership != null) {
      membership.connections().close();
      membership.members().forEach(this::sendHeartbeat);
    }
  }

  synchronized void closeAll() {
    List.copyOf(runs.keySet()).forEach(this::close);
  }

  synchronized <T> T inspect(Function<List<KnownNode>, T> question) {
    return question.apply(List.copyOf(knownNodes.values()));
  }

  /** Waits until the known nodes meet the condition. Returns false if the time runs out first. */
  synchronized boolean await(Predicate<List<KnownNode>> condition, Duration time)
      throws InterruptedException {
    long deadline = System.nanoTime() + time.toNanos();
    while (!inspect(condition::test)) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return true;
  }

  @Override
  public synchronized void receive(Packet packet) {
    if (packet instanceof Frame frame) {
      RunMembership membership = runs.get(frame.to().run());
      KnownNode from = membership == null ? null : membership.member(frame.from());
      if (membership != null && from != null) {
        from.failureDetector.heartbeat();
        membership.connections().receive(frame);
      }
      return;
    }
    if (packet instanceof MalformedFrame malformed && runs.containsKey(malformed.to().run())) {
      runs.get(malformed.to().run()).drop(malformed.from(), malformed.cause(), Penalty.ALL);
    } else if (packet instanceof HeartbeatReply answer && knownNodes.containsKey(answer.from())) {
      answered(knownNodes.get(answer.from()), answer);
    } else if (packet instanceof Report report && knownNodes.containsKey(report.from())) {
      knownNodes.get(report.from()).report = report;
      report.members().stream().filter(Member::reachable).forEach(m -> meet(m.endpoint(), false));
    } else if (packet instanceof VersionMismatch mismatch
        && knownNodes.containsKey(mismatch.from())) {
      knownNodes.get(mismatch.from()).mismatch = mismatch;
    }
    notifyAll();
  }

  /**
   * Sends every node a heartbeat. Each tick also asks one node, in turn, for its status, to learn
   * of new members.
   */
  @Override
  public synchronized void tick() {
    List<KnownNode> all = List.copyOf(knownNodes.values());
    ticks++;
    for (int i = 0; i < all.size(); i++) {
      KnownNode known = all.get(i);
      known.failureDetector.tick();
      if (!known.failureDetector.isAlive()) {
        dropEverywhere(known, "it stopped answering");
        known.report = null;
        if (!known.seed) {
          knownNodes.remove(known.endpoint);
        }
      } else if (known.answer != null && known.failureDetector.isOverdue() && !runs.isEmpty()) {
        var unused = refuses.apply(known.endpoint).thenAccept(refused -> probed(known, refused));
      }
      sendHeartbeat(known);
      if (known.report == null || ticks % all.size() == i) {
        sender.send(known.endpoint, new StatusRequest(sender.self()));
      }
    }
    for (RunMembership membership : runs.values()) {
      if (ticks % timing.ticks(RunMembership.FORGIVE_EVERY) == 0) {
        membership.forgive();
      }
      membership.dropDisconnectedNode();
      membership.connections().tick();
    }
  }

  /** A machine that refuses connections is up and has no node, so there is nothing to wait for. */
  private synchronized void probed(KnownNode known, boolean refused) {
    known.refusals = refused && known.failureDetector.isOverdue() ? known.refusals + 1 : 0;
    if (known.refusals >= REFUSALS_OF_THE_DEAD) {
      dropEverywhere(known, "it stopped answering, and its port is closed");
      known.answer = null;
      known.report = null;
      notifyAll();
    }
  }

  private void meet(Endpoint node, boolean seed) {
    if (!knownNodes.containsKey(node) && !dead.contains(node)) {
      KnownNode known = new KnownNode(node, seed, timing);
      knownNodes.put(node, known);
      sendHeartbeat(known);
      sender.send(node, new StatusRequest(sender.self()));
    }
  }

  private void answered(KnownNode known, HeartbeatReply answer) {
    HeartbeatReply before = known.answer;
    if (before != null && answer.number() < before.number()) {
      return;
    }
    if (answer.leaseId() != known.leaseId()) {
      dropEverywhere(known, "it was restarted, or had given this client up");
    }
    known.answer = answer;
    known.refusals = 0;
    known.mismatch = null;
    known.failureDetector.heartbeat();
    known.failureDetector.setGracePeriod(answer.state() == State.REJOINING);
    for (PartEnded ending : answer.endings()) {
      RunMembership membership = runs.get(ending.partId().run());
      if (membership != null && membership.member(ending.partId().part()) == known) {
        membership.ended(known, ending);
      }
    }
    runs.values().forEach(membership -> membership.admit(List.of(known)));
  }

  private void dropEverywhere(KnownNode known, String cause) {
    for (RunMembership membership : runs.values()) {
      membership
          .partId(known)
          .ifPresent(partId -> membership.drop(partId.part(), cause, Penalty.SOME));
    }
  }

  private void sendHeartbeat(KnownNode known) {
    List<PartId> partIds = new ArrayList<>();
    runs.values().forEach(membership -> membership.partId(known).ifPresent(partIds::add));
    sender.send(
        known.endpoint,
        new Heartbeat(sender.self(), id, ++heartbeatsSent, known.leaseId(), partIds));
  }
}
