package lampi.runtime.spread;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import lampi.calculus.text.Heap;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Neighbours;
import lampi.runtime.machine.Site;
import lampi.runtime.mesh.Malformed;
import lampi.runtime.mesh.Reader;
import lampi.runtime.mesh.Writer;
import lampi.runtime.session.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * One node's dealings with the others under one root, as far as they are the same for both ways of
 * working together: the root starts and halts the nodes, and they report their steps and failures
 * to it. All state, in subclasses too, is guarded by the site's lock.
 */
abstract class Cohort implements Neighbours {
  private static final int TICKS_PER_GLANCE = 5;

  /** Without a limit a report only shows progress, and each message takes CPU from the work. */
  static final int TICKS_PER_PROGRESS = 100;

  /** No run uses up so many steps. */
  private static final long UNLIMITED = Long.MAX_VALUE / 2;

  final Site site;
  final Peers peers;
  final Fields fields;
  final int root;

  /** The nodes that the root has let run, this one included. */
  List<Integer> members = List.of();

  private @Nullable Outcome reported;
  private long reportedSteps;
  private int ticks;
  private boolean limited;

  // On the root.
  private final Map<Integer, Figures> figures = new LinkedHashMap<>();
  private final Set<Integer> unhalted = new HashSet<>();
  private final Map<Integer, Long> stuck = new HashMap<>();
  private boolean unfinished;

  Cohort(Site site, Peers peers, Fields fields, int root) {
    this.site = site;
    this.peers = peers;
    this.fields = fields;
    this.root = root;
  }

  final boolean isRoot() {
    return peers.self == root;
  }

  /** A message to another node. It names the root, so that one from before a change is known. */
  final Writer message(Kind kind) {
    return kind.message().number(root);
  }

  final List<Integer> others() {
    List<Integer> others = new ArrayList<>(members);
    others.removeIf(part -> part == peers.self);
    return others;
  }

  /** Sends a message after which the node may have work. */
  void wake(int part, Writer message) {
    peers.toNode(part, message);
  }

  /** Takes a message from another node. The caller holds the site's lock. */
  void receive(int from, Kind kind, Reader in) {
    switch (kind) {
      case RESUME -> {
        members = in.list(in::integer);
        limited = in.flag();
        reported = null;
        site.forgive();
        site.allow(Long.MAX_VALUE);
        site.resume();
      }
      case HALT -> {
        site.pause();
        site.atRest(this::answerHalt);
      }
      case HALTED -> {
        note(Figures.read(in));
        unfinished |= in.flag();
        in.list(() -> Map.entry((int) in.atMost(site.image.places().size() - 1L), in.count()))
            .forEach(it -> stuck.merge(it.getKey(), it.getValue(), Long::sum));
        unhalted.remove(from);
      }
      case REPORT -> note(Figures.read(in));
      case FAILED -> site.end(fields.outcome(in));
      default -> throw new Malformed(kind + " is not for this node");
    }
  }

  /** A node is gone. The caller holds the site's lock. */
  void lost(int part) {
    members = members.stream().filter(member -> member != part).toList();
    unhalted.remove(part);
  }

  /** This node is shutting down. */
  void leaving() {
    peers.left();
  }

  /** Called every few milliseconds, without the lock. */
  void tick() {
    if (isRoot() || ++ticks % TICKS_PER_GLANCE != 0) {
      return;
    }
    if (!site.isAtRest() && Heap.isFull()) {
      site.end(new Outcome.OutOfMemory());
    }
    synchronized (site) {
      reportFailure();
      if ((limited || ticks % TICKS_PER_PROGRESS == 0) && site.communications() != reportedSteps) {
        reportedSteps = site.communications();
        peers.toNode(root, ownFigures().write(message(Kind.REPORT)));
      }
    }
  }

  @Override
  public void rested() {
    reportFailure();
  }

  private void reportFailure() {
    Outcome ending = site.ending();
    if (!isRoot() && ending != null && !ending.equals(reported)) {
      reported = ending;
      Throwable crash = site.crash();
      if (crash != null) {
        peers.threw(crash);
        return;
      }
      Writer out = message(Kind.FAILED);
      fields.write(ending, out);
      peers.toNode(root, out);
    }
  }

  private void answerHalt() {
    reportFailure();
    Writer out = ownFigures().write(message(Kind.HALTED)).flag(site.hasParked());
    out.list(site.stuck().entrySet(), it -> out.number(it.getKey()).number(it.getValue()));
    peers.toNode(root, out);
  }

  private void note(Figures latest) {
    Figures before = figures.put(latest.part(), latest);
    site.debit(latest.communications() - (before == null ? 0 : before.communications()));
  }

  private Figures ownFigures() {
    Map<String, Long> counters = site.engine().counters();
    counters.put("remote messages", peers.sent());
    return new Figures(peers.self, site.communications(), counters);
  }

  /** The latest figures of all nodes. For the root. */
  final List<Figures> allFigures() {
    synchronized (site) {
      List<Figures> all = new ArrayList<>(figures.values());
      all.add(ownFigures());
      return all;
    }
  }

  @Override
  public final String node(int owner) {
    return peers.name(owner == Channel.HERE ? peers.self : owner);
  }

  @Override
  public void resume() {
    synchronized (site) {
      members = peers.all();
      for (int part : others()) {
        Writer out = message(Kind.RESUME);
        out.list(members, member -> out.number(member));
        wake(part, out.flag(site.budget() < UNLIMITED));
      }
    }
  }

  @Override
  public void attend() {
    synchronized (site) {
      if (!members.equals(peers.all())) {
        resume();
      }
    }
  }

  @Override
  public Survey halt() {
    synchronized (site) {
      unfinished = false;
      stuck.clear();
      for (int part : others()) {
        unhalted.add(part);
        peers.toNode(part, message(Kind.HALT));
      }
      await(unhalted::isEmpty);
      return new Survey(unfinished, Map.copyOf(stuck));
    }
  }

  /** Waits, with the site's lock, until the condition holds or the run is over. */
  final void await(BooleanSupplier condition) {
    try {
      while (!condition.getAsBoolean() && !site.isOver()) {
        site.wait();
      }
    } catch (InterruptedException e) {
      site.end(new Outcome.Cancelled());
      Thread.currentThread().interrupt();
    }
  }
}
