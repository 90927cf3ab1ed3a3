package lampi.cluster.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import lampi.cluster.NodeFault;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.MembershipNotice;
import lampi.cluster.wire.Packet.PartEnded;
import lampi.cluster.wire.Packet.PartId;
import lampi.cluster.wire.Packet.UnreachablePeer;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that are in one run. Every change is announced as a notice, and every part gets all of
 * the run's notices in the same order, even if it joins late. The {@link ClientCoordinator}'s lock
 * guards this object.
 */
final class RunMembership {
  /**
   * How many points a node gets when it is dropped from the run. At {@link #EXCLUSION_POINTS} it
   * may not enter the run again until it is forgiven one.
   */
  enum Penalty {
    NONE(0),
    /**
     * The loss may have been chance, so the node may return. It still counts, because a run that
     * kills every node that it reaches must end at some point.
     */
    SOME(1),
    /** The node would be lost again in the same way, so it is excluded at once. */
    ALL(EXCLUSION_POINTS);

    private final int penaltyPoints;

    Penalty(int penaltyPoints) {
      this.penaltyPoints = penaltyPoints;
    }
  }

  private static final int EXCLUSION_POINTS = 3;

  /** Each node is forgiven a point this often, so that a service outlives any number of crashes. */
  static final Duration FORGIVE_EVERY = Duration.ofMinutes(10);

  private final long run;
  private final PartConnections connections;
  private final Consumer<KnownNode> sendHeartbeat;
  private final ExpiryCheck expiries;
  private final Map<Integer, KnownNode> members = new LinkedHashMap<>();
  private final Map<KnownNode, PartId> partIds = new HashMap<>();
  private final Map<Endpoint, Integer> penaltyPoints = new HashMap<>();
  private final Map<String, Endpoint> names = new HashMap<>();
  private final List<MembershipNotice> history = new ArrayList<>();
  private int lastPart;

  /**
   * Creates the membership of a run that has no nodes yet.
   *
   * @param sendHeartbeat sends a node a heartbeat, which tells it which parts to hold
   */
  RunMembership(
      long run,
      PartConnections connections,
      Consumer<KnownNode> sendHeartbeat,
      ExpiryCheck expiries) {
    this.run = run;
    this.connections = connections;
    this.sendHeartbeat = sendHeartbeat;
    this.expiries = expiries;
  }

  PartConnections connections() {
    return connections;
  }

  Collection<KnownNode> members() {
    return members.values();
  }

  @Nullable KnownNode member(int part) {
    return members.get(part);
  }

  Optional<PartId> partId(KnownNode known) {
    return Optional.ofNullable(partIds.get(known));
  }

  /**
   * Adds the eligible candidates to the run. Each gets its heartbeat before any is announced, so
   * that its part is open before other parts send to it.
   */
  void admit(Collection<KnownNode> candidates) {
    List<MembershipNotice.Joined> entries = new ArrayList<>();
    for (KnownNode known : candidates) {
      if (known.takesRuns()
          && !partIds.containsKey(known)
          && penaltyPoints.getOrDefault(known.endpoint, 0) < EXCLUSION_POINTS) {
        int part = ++lastPart;
        members.put(part, known);
        partIds.put(known, new PartId(run, part));
        sendHeartbeat.accept(known);
        history.forEach(notice -> connections.tell(part, notice));
        entries.add(new MembershipNotice.Joined(part, distinctName(known), known.endpoint));
      }
    }
    if (!entries.isEmpty()) {
      announce(entries);
    }
  }

  void drop(int part, String cause, Penalty penalty) {
    KnownNode known = members.remove(part);
    if (known != null) {
      partIds.remove(known);
      penaltyPoints.merge(known.endpoint, penalty.penaltyPoints, Integer::sum);
      sendHeartbeat.accept(known);
      String whole = penalty == Penalty.NONE ? cause : expiries.explain(cause, known);
      announce(List.of(new MembershipNotice.Lost(part, whole)));
    }
  }

  /**
   * Handles the end of a member's part. A fault of lampi ends the whole run, because the same work
   * would fail on any other node.
   */
  void ended(KnownNode member, PartEnded ending) {
    int part = ending.partId().part();
    switch (ending.reason()) {
      case LEFT -> drop(part, ending.cause(), Penalty.NONE);
      case FAILED -> drop(part, ending.cause(), Penalty.ALL);
      case FAULT -> connections.threw(new NodeFault(distinctName(member), ending.cause()));
    }
  }

  /**
   * If some nodes cannot reach each other, drops one of them. It prefers a node that is also slow
   * to answer the client, then the one with the most broken connections, and then the newest.
   */
  void dropDisconnectedNode() {
    Map<Integer, Set<Integer>> broken = new HashMap<>();
    for (KnownNode known : members.values()) {
      for (UnreachablePeer unreachable : known.unreachablePeers()) {
        int by = unreachable.partId().part();
        int about = unreachable.about();
        if (unreachable.partId().run() == run && member(by) == known && member(about) != null) {
          broken.computeIfAbsent(by, part -> new HashSet<>()).add(about);
          broken.computeIfAbsent(about, part -> new HashSet<>()).add(by);
        }
      }
    }
    broken.entrySet().stream()
        .max(
            Comparator.<Map.Entry<Integer, Set<Integer>>, Boolean>comparing(
                    end -> !isResponsive(end.getKey()))
                .thenComparingInt(end -> end.getValue().size())
                .thenComparingInt(Map.Entry::getKey))
        .ifPresent(
            end -> drop(end.getKey(), "it is cut off from another node of the run", Penalty.ALL));
  }

  /** Takes a point from each node. */
  void forgive() {
    penaltyPoints.replaceAll((node, points) -> Math.max(0, points - 1));
  }

  private boolean isResponsive(int part) {
    KnownNode known = members.get(part);
    return known != null && known.failureDetector.isResponsive();
  }

  /**
   * Sends notices to all parts. The nodes come first, so that they have a notice before any message
   * that the client's part sends in response to it.
   */
  private void announce(List<? extends MembershipNotice> notices) {
    history.addAll(notices);
    for (int part : members.keySet()) {
      notices.forEach(notice -> connections.tell(part, notice));
    }
    notices.forEach(connections::note);
  }

  /**
   * Returns the node's name, with its address added if another node has the same name, as happens
   * when a configuration is copied. Statistics and traces identify nodes by name.
   */
  private String distinctName(KnownNode known) {
    Endpoint holder = names.computeIfAbsent(known.name(), name -> known.endpoint);
    return holder.equals(known.endpoint) ? known.name() : known.name() + "@" + known.endpoint;
  }
}
