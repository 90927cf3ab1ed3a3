package lampi.cluster.node;

import java.util.Comparator;
import java.util.List;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.StatusRequest;
import lampi.cluster.wire.PacketSender;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which Akka Cluster a node joins. The seeds are the nodes listed in the settings. With
 * Akka's own procedure only the first seed may found a cluster, and two clusters never merge. Here
 * a node joins any seed that is already in a cluster, and founds one if no seed earlier in the list
 * answers. If two clusters form, the nodes of the one with fewer seeds move to the other.
 */
final class SeedSelection {
  /** What a node can see of Akka Cluster, and do about it. */
  interface Membership {
    /** Returns the cluster's members. The list is empty until this node has joined. */
    List<Member> members();

    void join(Endpoint member);

    /** Leaves the cluster without telling it, so that this node can join another. */
    void restartMembership();
  }

  /** How many ticks to wait for a seed to answer, or for a join to succeed. */
  static final int TIMEOUT_TICKS = 4;

  static final int STARTUP_TIMEOUT_TICKS = 4 * TIMEOUT_TICKS;

  private final PacketSender sender;
  private final Membership membership;
  private @Nullable List<Endpoint> seeds;
  private @Nullable Endpoint chosen;
  private long now;
  private long nextJoin;
  private long nextFounding;

  SeedSelection(PacketSender sender, Membership membership) {
    this.sender = sender;
    this.membership = membership;
  }

  synchronized void begin(List<Endpoint> seeds) {
    this.seeds = seeds;
    // A JVM that has just started is slow to ask and to answer, so the later seeds wait longer.
    int wait = position(seeds, sender.self()) == 0 ? TIMEOUT_TICKS : STARTUP_TIMEOUT_TICKS;
    nextFounding = seeds.stream().allMatch(sender.self()::equals) ? now : now + wait;
    tick();
  }

  synchronized void tick() {
    if (seeds == null) {
      return;
    }
    now++;
    List<Endpoint> ours = reachable(membership.members());
    if (!ours.isEmpty()) {
      nextFounding = now + TIMEOUT_TICKS;
      if (now % TIMEOUT_TICKS == 0) {
        requestStatus(seeds.stream().filter(seed -> !ours.contains(seed)).toList());
      }
    } else if (now <= nextFounding) {
      requestStatus(chosen == null ? seeds : List.of(chosen));
    } else if (chosen != null) {
      chosen = null;
      nextFounding = now + TIMEOUT_TICKS;
    } else {
      join(sender.self());
    }
  }

  synchronized void receive(Report report) {
    if (seeds == null) {
      return;
    }
    List<Endpoint> ours = reachable(membership.members());
    List<Endpoint> theirs = reachable(report.members());
    if (ours.isEmpty()) {
      if (!theirs.isEmpty()) {
        join(report.from());
      } else if (position(seeds, report.from()) < position(seeds, sender.self())) {
        nextFounding = now + TIMEOUT_TICKS;
      }
    } else if (!ours.contains(report.from())
        && !theirs.contains(sender.self())
        && precedence(seeds).compare(theirs, ours) > 0) {
      chosen = report.from();
      nextFounding = now + TIMEOUT_TICKS;
      membership.restartMembership();
    }
  }

  private void join(Endpoint member) {
    nextFounding = now + 2 * TIMEOUT_TICKS;
    if (now >= nextJoin) {
      nextJoin = now + TIMEOUT_TICKS;
      membership.join(member);
    }
  }

  private void requestStatus(List<Endpoint> nodes) {
    for (Endpoint node : nodes) {
      if (!node.equals(sender.self())) {
        sender.send(node, new StatusRequest(sender.self()));
      }
    }
  }

  /**
   * Orders clusters by how many seeds they contain, and then by which has the earliest seed. Two
   * separate clusters have no seed in common, so they never tie.
   */
  private static Comparator<List<Endpoint>> precedence(List<Endpoint> seeds) {
    return Comparator.<List<Endpoint>>comparingLong(
            cluster -> cluster.stream().filter(seeds::contains).count())
        .thenComparingInt(
            cluster -> -cluster.stream().mapToInt(node -> position(seeds, node)).min().orElse(0));
  }

  private static int position(List<Endpoint> seeds, Endpoint node) {
    return seeds.contains(node) ? seeds.indexOf(node) : seeds.size();
  }

  private static List<Endpoint> reachable(List<Member> members) {
    return members.stream().filter(Member::reachable).map(Member::endpoint).toList();
  }
}
