package lampi.cluster.coordination;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import lampi.cluster.protocol.Alarm;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.RunPolicy;
import lampi.cluster.transport.Transport;
import lampi.runtime.session.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Directs the nodes of a run, on the client. It carries out one request of the session at a time,
 * and pauses the nodes for snapshots and collections. Every reply waits for a snapshot, as outputs
 * do, so a restore never undoes what the context has seen.
 *
 * <p>Each method notes a fact and calls {@link #review}, which takes whatever step is then due. The
 * lock of the {@link ClientPart} guards this class.
 */
final class RunCoordinator {
  /** What the session waits for. */
  sealed interface Request {}

  record Settle(long steps) implements Request {}

  record Abandon() implements Request {}

  record Question(MessageWriter message) implements Request {}

  /** The phases of a collection. Each lasts until all nodes are still. */
  private enum Collecting {
    NO,
    DUE,
    MARKING,
    /** A node that went on now could send new names to one that has yet to sweep. */
    SWEEPING
  }

  private final Transport transport;
  private final SessionEventQueue events;
  private final ClusterStatistics statistics;
  private final boolean takesSnapshots;
  private final boolean traced;
  private final ContextLog log = new ContextLog();
  private final SnapshotSchedule schedule;
  private final Alarm alarm;

  /** Null if the context has seen something that no snapshot covers. */
  private @Nullable Snapshot snapshot = Snapshot.START;

  /** Null before the first request, and while the run has no node. */
  private @Nullable RunNodes nodes;

  private int generations;
  private @Nullable Request request;
  private long spentBeforeRequest;

  /** Whether the nodes of this generation have been sent the request. */
  private boolean isIssued;

  /** The most steps that the nodes have been allowed, or 0 while they are paused. */
  private long allowed;

  // The reasons to pause.
  private @Nullable Outcome wrong;
  private boolean isSnapshotDue;
  private Collecting collecting = Collecting.NO;
  private @Nullable Runnable afterSnapshot;

  RunCoordinator(
      Transport transport,
      Object lock,
      SessionEventQueue events,
      ClusterStatistics statistics,
      RunPolicy policy,
      boolean traced) {
    this.transport = transport;
    this.events = events;
    this.statistics = statistics;
    this.traced = traced;
    takesSnapshots = !policy.snapshotInterval().isZero();
    schedule = new SnapshotSchedule(policy.snapshotInterval().toNanos(), transport.now());
    alarm = new Alarm(transport, lock, this::review);
  }

  boolean isRunning() {
    return nodes != null;
  }

  boolean canRestore() {
    return snapshot != null;
  }

  /** Goes back to the last snapshot on these nodes, or only stops if there are none. */
  void restore(NavigableSet<Integer> parts, Set<Integer> departed) {
    stop();
    log.rollBack();
    statistics.restored();
    schedule.restart(transport.now());
    if (!parts.isEmpty()) {
      nodes = new RunNodes(transport, ++generations, requireNonNull(snapshot), parts, departed);
      review();
    }
  }

  void stop() {
    nodes = null;
    isIssued = false;
    allowed = 0;
    wrong = null;
    isSnapshotDue = false;
    collecting = Collecting.NO;
    afterSnapshot = null;
  }

  void join(int part) {
    if (nodes != null) {
      nodes.add(part);
      if (allowed > 0) {
        resume(nodes, part, allowed);
      }
    }
  }

  /** Takes a snapshot now, and then does this while the nodes are still paused. */
  void pauseAndThen(Runnable action) {
    afterSnapshot = action;
    review();
  }

  void act(byte[] action, boolean isMove) {
    log.add(action, isMove);
    if (isMove) {
      review();
    }
  }

  void request(Request next) {
    request = next;
    spentBeforeRequest = nodes != null ? nodes.spent() : snapshot == null ? 0 : snapshot.spent();
    schedule.restart(transport.now());
    isIssued = false;
    review();
  }

  /** Whether a message of this node and generation is about the run as it is now. */
  boolean isCurrent(int part, int generation) {
    return nodes != null && nodes.generation == generation && nodes.contains(part);
  }

  void reported(int part, NodeReport report) {
    requireNonNull(nodes).reported(part, report);
    statistics.update(part, report.statistics());
    log.hold(report.events());
    if (report.wantsCollection() && collecting == Collecting.NO) {
      collecting = Collecting.DUE;
    }
    if (wrong == null && report.status() != null) {
      wrong = report.status().wrong();
    }
    if (!takesSnapshots && !traced && request instanceof Settle && log.heldBytes() > 0) {
      commit(null);
    }
    review();
  }

  /** Ends the run. Steps that are held may lack their causes, so they are dropped. */
  void end(Outcome outcome) {
    if (!traced && request instanceof Settle) {
      commit(null);
    }
    stop();
    events.add(new SessionEventQueue.End(outcome));
  }

  void review() {
    while (nodes != null && step(nodes)) {
      // A step may make the next one due at once.
    }
  }

  /** Returns whether to look again. */
  private boolean step(RunNodes all) {
    long left = request instanceof Settle it ? it.steps() - (all.spent() - spentBeforeRequest) : 0;
    boolean mayRun = request instanceof Settle && steer(all, left);
    if (afterSnapshot != null) {
      pause(all);
    }
    if (!all.areStill()) {
      return false;
    } else if (collect(all) || issue(all)) {
      return true;
    }
    List<Integer> unfinished = all.which(it -> it.hasWork() || it.hasLeftovers());
    if (mayRun && !unfinished.isEmpty()) {
      for (int part : unfinished) {
        resume(all, part, left);
      }
      if (all.which(NodeReport.Status::hasWork).isEmpty()) {
        all.command(all.root, MessageKind.TAKE_LEFTOVERS.message());
      }
      return false;
    }
    boolean isQuiescent = unfinished.isEmpty() && !log.hasUnsentMove();
    boolean isDone = request != null && (left <= 0 || wrong != null || isQuiescent);
    if (!(isDone || isSnapshotDue || afterSnapshot != null) || !save(all, isDone)) {
      return false;
    }
    if (isDone) {
      reply(isQuiescent ? new Outcome.Quiescent(all.stuck()) : new Outcome.OutOfSteps(), left);
    }
    Runnable action = afterSnapshot;
    afterSnapshot = null;
    if (action != null) {
      action.run();
    }
    return true;
  }

  /** Resumes or pauses the nodes during a settle, and returns whether they may run. */
  private boolean steer(RunNodes all, long left) {
    long now = transport.now();
    long untilSnapshot = schedule.untilNext(now, log.heldBytes());
    // Nodes that are still either end the settle, which takes a snapshot, or are about to go on.
    if (untilSnapshot <= 0 && !isSnapshotDue && allowed > 0 && !all.areStill()) {
      isSnapshotDue = true;
      schedule.paused(now);
    } else if (untilSnapshot != Long.MAX_VALUE && !isSnapshotDue) {
      alarm.within(Math.max(untilSnapshot, TimeUnit.MILLISECONDS.toNanos(1)));
    }
    if (left <= 0
        || wrong != null
        || isSnapshotDue
        || collecting != Collecting.NO
        || afterSnapshot != null
        || events.isBacklogged()) {
      pause(all);
      return false;
    }
    long steps = ((Settle) requireNonNull(request)).steps();
    // Each node may take all the steps that are left, and is paused when their sum is enough.
    // What they were allowed in an earlier settle serves unless it is far too much or too little.
    if (allowed == 0 || steps < allowed / 2 || allowed < left / 2) {
      allowed = left;
      all.all().forEach(part -> resume(all, part, left));
    } else if (log.hasUnsentMove()) {
      resume(all, all.root, left);
    }
    return true;
  }

  private void resume(RunNodes all, int part, long steps) {
    allowed = Math.max(allowed, steps);
    all.command(part, log.write(part == all.root, MessageKind.RESUME.message().number(steps)));
  }

  private void pause(RunNodes all) {
    if (allowed > 0) {
      allowed = 0;
      all.commandAll(MessageKind.PAUSE);
    }
  }

  /** Takes the next step of a collection, if one is due. */
  private boolean collect(RunNodes all) {
    if (collecting == Collecting.NO) {
      return false;
    } else if (allowed > 0) {
      pause(all);
    } else if (collecting == Collecting.DUE) {
      all.commandAll(MessageKind.MARK);
      collecting = Collecting.MARKING;
    } else if (collecting == Collecting.MARKING) {
      all.commandAll(MessageKind.SWEEP);
      collecting = Collecting.SWEEPING;
    } else {
      collecting = Collecting.NO;
    }
    return true;
  }

  /**
   * Sends a request other than a settle, and returns whether it did. A question moves channels,
   * which must not happen during a collection, so it waits until the nodes are still.
   */
  private boolean issue(RunNodes all) {
    if (isIssued || request == null || request instanceof Settle) {
      return false;
    } else if (request instanceof Question question) {
      all.command(all.root, question.message());
    } else {
      all.commandAll(MessageKind.DROP);
    }
    isIssued = true;
    return true;
  }

  /** Takes a snapshot of nodes that are still. Returns false if it must wait for their states. */
  private boolean save(RunNodes all, boolean isDone) {
    boolean isNeeded = isDone || log.heldBytes() > 0 || afterSnapshot != null;
    boolean saves = takesSnapshots || afterSnapshot != null;
    int limit = isNeeded ? SnapshotSchedule.LARGEST : schedule.periodicLimit();
    if (saves && all.askToSave(limit, isNeeded)) {
      return false;
    }
    Snapshot next = saves ? all.snapshot() : null;
    long now = transport.now();
    if (next == null) {
      schedule.givenUp(now);
    } else {
      schedule.taken(now, next.largestState());
      statistics.countSnapshot();
    }
    if (isSnapshotDue) {
      schedule.pauseEnded(now, next == null ? 0 : next.largestState());
      isSnapshotDue = false;
    }
    if (next != null || isDone || log.heldBytes() > 0) {
      if (next == null && saves && snapshot != null) {
        events.add(
            new SessionEventQueue.Notice(
                "the run's state is too large to save, so the loss of a node would end it"));
      }
      commit(next);
    }
    return true;
  }

  private void commit(@Nullable Snapshot next) {
    snapshot = next;
    List<NodeReport.Event> released = log.commit();
    if (!released.isEmpty()) {
      events.add(new SessionEventQueue.Released(released));
    }
  }

  private void reply(Outcome outcome, long left) {
    events.add(new SessionEventQueue.Done(wrong == null ? outcome : wrong, Math.max(0, left)));
    request = null;
    wrong = null;
  }
}
