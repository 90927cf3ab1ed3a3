package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Promise;
import lampi.runtime.value.Work;

/**
 * Balances a run's threads over its nodes. A node that wants work, the <i>thief</i>, tells another,
 * the <i>victim</i>, how many threads it has ready. The victim evens out the difference, with
 * threads of processes or a branch of a function.
 *
 * <p>An idle node asks the nodes that are 1, 2, 4 and so on places before it, and those requests
 * stand until they are served. So an idle cluster sends no messages, and work reaches every node in
 * logarithmically many steps. These are the lifelines of Saraswat and others (2011). A busy node
 * asks the node to which one of its threads has just followed an offer, which keeps it supplied
 * from a work queue.
 */
final class WorkStealing {
  static final long NEVER = Long.MAX_VALUE;

  private static final int MOST_THREADS = 1 << 14;
  private static final int MOST_CONTACTED = 1024;

  /** Work that is over within this time, such as the answer to a question, stays where it is. */
  private static final long FIRST_LOOK_NANOS = 1_000_000;

  private static final long LONGEST_BETWEEN_LOOKS = 32_000_000;
  private static final int WORKING_PER_LOOKING = 20;

  /** A share may have so many bytes, and so many more for each millisecond that the run is old. */
  private static final long FIRST_BYTES = 8 << 20;

  private static final long BYTES_PER_MILLI = 64 << 10;
  private static final long MOST_BYTES = 512 << 20;

  private final RunState state;
  private final Peers peers;
  private final WorkRouter router;
  private final ThreadSelection selection;
  private final MigrationPolicy policy;
  private final long started;

  /** The nodes that want work, with the number of threads that each has ready. */
  private final Map<Integer, Integer> thieves = new LinkedHashMap<>();

  private final Set<Integer> asked = new HashSet<>();

  /** The channels here that other nodes have lately made offers on. */
  private final Set<Channel> contacted = new LinkedHashSet<>();

  /** The lowest node that this one has lately exchanged work with. */
  private int partner = Integer.MAX_VALUE;

  private boolean hasStolenWork;
  private boolean hasEverStolen;
  private long nextLook;
  private long betweenLooks = FIRST_LOOK_NANOS;

  WorkStealing(RunState state, Peers peers, WorkRouter router) {
    this.state = state;
    this.peers = peers;
    this.router = router;
    selection = new ThreadSelection(router::mayMove);
    started = peers.now();
    nextLook = started;
    policy = new MigrationPolicy(started);
  }

  MigrationPolicy policy() {
    return policy;
  }

  /** Notes a request. It may be called while the node works. */
  void requested(int thief, int ready) {
    // The request of an idle node stands until it is served, whatever that node asks meanwhile.
    thieves.merge(thief, ready, Math::min);
    nextLook = peers.now();
    betweenLooks = FIRST_LOOK_NANOS;
  }

  /** Notes a batch that has come, before it is routed. */
  void received(int from, Batch batch, boolean isStolen) {
    if (isStolen) {
      asked.remove(from);
      if (!hasStolenWork) {
        policy.began();
      }
      hasStolenWork = true;
      hasEverStolen = true;
    }
    partner = batch.work.isEmpty() ? partner : Math.min(partner, from);
    for (int i = 0; !isStolen && i < Math.min(MOST_CONTACTED, batch.work.size()); i++) {
      if (contacted.size() < MOST_CONTACTED
          && WorkRouter.subjectOf(batch.work.get(i)) instanceof Channel channel) {
        contacted.add(channel);
      }
    }
  }

  void sent(int to, Batch batch) {
    partner = batch.work.isEmpty() ? partner : Math.min(partner, to);
  }

  /** Lets go of channels that may be dead. */
  void forgetTraffic() {
    contacted.clear();
    partner = Integer.MAX_VALUE;
  }

  /** The node was idle, and now has work. */
  void woke(long now) {
    betweenLooks = FIRST_LOOK_NANOS;
    nextLook = now + betweenLooks;
  }

  /** If this node's work does not pay, moves it to the lower node that it talks to. */
  void giveBackIfLosing(long now) {
    if (policy.givesUp(now)) {
      if (partner < peers.self && give(partner, selection.all(state.ready(), contacted))) {
        hasStolenWork = false;
      }
      forgetTraffic();
    } else if (policy.isWellInCredit()) {
      forgetTraffic();
    }
  }

  /** Gives work to the thieves for which there is some, and returns those. */
  Set<Integer> serveThieves(long now) {
    if (thieves.isEmpty() || now - nextLook < 0) {
      return Set.of();
    }
    Set<Integer> served = new TreeSet<>();
    for (Map.Entry<Integer, Integer> thief : thieves.entrySet()) {
      if (serve(thief.getKey(), thief.getValue())) {
        served.add(thief.getKey());
      }
    }
    thieves.entrySet().removeIf(it -> it.getValue() > 0 || served.contains(it.getKey()));
    long end = peers.now();
    betweenLooks =
        served.isEmpty() ? Math.min(LONGEST_BETWEEN_LOOKS, 2 * betweenLooks) : FIRST_LOOK_NANOS;
    nextLook =
        end + Math.max(betweenLooks, served.isEmpty() ? WORKING_PER_LOOKING * (end - now) : 0);
    return served;
  }

  /** When a busy node is to stop and look for work to give. */
  long nextLook() {
    return thieves.isEmpty() ? NEVER : nextLook;
  }

  private boolean serve(int thief, int theirs) {
    if (theirs == 0 && state.executable.hasWorkToShare() && giveBranch(thief)) {
      return true;
    }
    int count = Math.min(MOST_THREADS, (state.readyCount() - theirs) / 2);
    if (count <= 0) {
      return false;
    }
    ThreadSelection.Share share = selection.some(state.ready(), count);
    return !share.threads().isEmpty() && give(thief, share);
  }

  private boolean giveBranch(int thief) {
    for (Work work : state.ready()) {
      if (work instanceof Fiber fiber && !fiber.isProcess()) {
        Fiber branch = fiber.split();
        if (branch != null && give(thief, new ThreadSelection.Share(List.of(branch), List.of()))) {
          return true;
        } else if (branch != null) {
          fiber.takeBack(branch);
        }
      }
    }
    return false;
  }

  /** Returns false, and moves nothing, if the share is too large to be worth sending yet. */
  private boolean give(int node, ThreadSelection.Share share) {
    Set<Object> roots = ThreadSelection.identitySet(share.threads());
    roots.addAll(share.channels());
    List<Object> ordered = new ArrayList<>(share.threads());
    ordered.addAll(share.channels());
    HeapWalk size =
        new HeapWalk(it -> roots.contains(it) || !(it instanceof Channel || it instanceof Promise));
    long age = TimeUnit.NANOSECONDS.toMillis(peers.now() - started);
    if (!size.walk(ordered, Math.min(MOST_BYTES, FIRST_BYTES + BYTES_PER_MILLI * age))) {
      return false;
    }
    state.removeReady(roots::contains);
    router.move(node, share.threads(), share.channels());
    return true;
  }

  /** Whether a batch is to ask for work too, in place of the threads that leave with it. */
  boolean asksBeside(Batch batch, long now) {
    return hasEverStolen
        && now - policy.notBefore() >= 0
        && batch.work.stream().anyMatch(Outbox::carriesThread);
  }

  /** The nodes that this one, which is idle, is to ask now. */
  List<Integer> victims(long now) {
    if (hasStolenWork) {
      hasStolenWork = false;
      policy.ranOut(now);
    }
    List<Integer> victims = new ArrayList<>();
    if (now - policy.notBefore() >= 0) {
      List<Integer> nodes = peers.all();
      int own = nodes.indexOf(peers.self);
      for (int distance = 1; distance < nodes.size(); distance *= 2) {
        int victim = nodes.get(Math.floorMod(own - distance, nodes.size()));
        if (asked.add(victim)) {
          victims.add(victim);
        }
      }
    }
    return victims;
  }

  /** When an idle node is to ask for work, if it has to wait for that. */
  long nextRequest(long now) {
    return now - policy.notBefore() >= 0 ? NEVER : policy.notBefore();
  }
}
