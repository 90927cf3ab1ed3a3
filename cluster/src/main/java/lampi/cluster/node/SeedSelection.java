package lampi.cluster.node;

import java.util.Comparator;
import java.util.List;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.Survey;
import lampi.cluster.wire.PacketSender;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which Akka Cluster a node joins. With Akka's own seed process only the first seed may
 * found a cluster, and two clusters never merge. Here a node joins any seed that is in a cluster,
 * and founds one if no earlier seed answers. Of two clusters, that with fewer seeds gives way.
 */
final class SeedSelection {
  /** What a node can see of Akka Cluster, and do about it. */
  interface Membership {
    /** Empty until it has joined. */
    List<Member> members();

    void join(Endpoint member);

    /** Leaves the cluster without a word, to be free to join another. */
    void startAnew();
  }

  /** The ticks that a seed has to answer in, and that a join has to succeed in. */
  static final int PATIENCE = 4;

  static final int FIRST_PATIENCE = 4 * PATIENCE;

  private final PacketSender post;
  private final Membership membership;
  private @Nullable List<Endpoint> seeds;
  private @Nullable Endpoint chosen;
  private long now;
  private long nextJoin;
  private long nextFounding;

  SeedSelection(PacketSender post, Membership membership) {
    this.post = post;
    this.membership = membership;
  }

  synchronized void begin(List<Endpoint> seeds) {
    this.seeds = seeds;
    // A JVM that has just started is slow to ask and to answer, so the later seeds wait longer.
    int wait = position(seeds, post.self()) == 0 ? PATIENCE : FIRST_PATIENCE;
    nextFounding = seeds.stream().allMatch(post.self()::equals) ? now : now + wait;
    tick();
  }

  synchronized void tick() {
    if (seeds == null) {
      return;
    }
    now++;
    List<Endpoint> ours = reachable(membership.members());
    if (!ours.isEmpty()) {
      nextFounding = now + PATIENCE;
      if (now % PATIENCE == 0) {
        survey(seeds.stream().filter(seed -> !ours.contains(seed)).toList());
      }
    } else if (now <= nextFounding) {
      survey(chosen == null ? seeds : List.of(chosen));
    } else if (chosen != null) {
      chosen = null;
      nextFounding = now + PATIENCE;
    } else {
      join(post.self());
    }
  }

  synchronized void hear(Report report) {
    if (seeds == null) {
      return;
    }
    List<Endpoint> ours = reachable(membership.members());
    List<Endpoint> theirs = reachable(report.members());
    if (ours.isEmpty()) {
      if (!theirs.isEmpty()) {
        join(report.from());
      } else if (position(seeds, report.from()) < position(seeds, post.self())) {
        nextFounding = now + PATIENCE;
      }
    } else if (!ours.contains(report.from())
        && !theirs.contains(post.self())
        && strength(seeds).compare(theirs, ours) > 0) {
      chosen = report.from();
      nextFounding = now + PATIENCE;
      membership.startAnew();
    }
  }

  private void join(Endpoint member) {
    nextFounding = now + 2 * PATIENCE;
    if (now >= nextJoin) {
      nextJoin = now + PATIENCE;
      membership.join(member);
    }
  }

  private void survey(List<Endpoint> nodes) {
    for (Endpoint node : nodes) {
      if (!node.equals(post.self())) {
        post.send(node, new Survey(post.self()));
      }
    }
  }

  /** More seeds win, and then the earliest. Two clusters apart can never tie. */
  private static Comparator<List<Endpoint>> strength(List<Endpoint> seeds) {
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
