package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import lampi.calculus.text.HeapMonitor;
import lampi.calculus.text.Span;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageTooLarge;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.RemoteNodes;
import lampi.runtime.machine.RunState;
import lampi.runtime.session.Outcome;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * Coordinates one node with the others, for as long as the run keeps the same root. This class has
 * what {@link NamePlacement} and {@link WorkStealing} share: the root resumes and halts the nodes,
 * and they report their steps and failures to it. The lock of {@link RunState} guards all mutable
 * state, here and in the subclasses.
 */
abstract class NodeCoordination implements RemoteNodes {
  private static final int TICKS_PER_CHECK = 5;

  /**
   * How often a node reports when the run has no step limit. Reports then only show progress, so
   * they are rare, to leave the CPU to the work.
   */
  static final int TICKS_PER_PROGRESS = 100;

  /** A budget of at least this many steps counts as no limit, because no run could use it up. */
  private static final long UNLIMITED = Long.MAX_VALUE / 2;

  final RunState runState;
  final Peers peers;
  final FieldCodec fields;
  final int root;

  /** The nodes that the root has let run, this one included. */
  List<Integer> members = List.of();

  private @Nullable Outcome reported;
  private long reportedSteps;
  private int ticks;
  private boolean limited;

  // These fields are used only on the root.
  private final Map<Integer, NodeStatistics> nodeStatistics = new LinkedHashMap<>();
  private final Set<Integer> unhalted = new HashSet<>();
  private final Map<Integer, Long> stuck = new HashMap<>();
  private boolean unfinished;

  NodeCoordination(RunState runState, Peers peers, FieldCodec fields, int root) {
    this.runState = runState;
    this.peers = peers;
    this.fields = fields;
    this.root = root;
  }

  final boolean isRoot() {
    return peers.self == root;
  }

  /**
   * Starts a message to another node. It includes the root's number, so that the receiver can
   * recognise a message that was sent under a different root.
   */
  final MessageWriter message(MessageKind kind) {
    return kind.message().number(root);
  }

  final List<Integer> others() {
    List<Integer> others = new ArrayList<>(members);
    others.removeIf(part -> part == peers.self);
    return others;
  }

  /** Sends a message that may give the receiving node new work. */
  void wake(int part, MessageWriter message) {
    peers.toNode(part, message);
  }

  /** Handles a message from another node. The caller holds the lock of {@code runState}. */
  /** Ends the run as wrong, because the message that was sent at this place cannot travel. */
  final void refuse(MessageTooLarge tooLarge, Span place) {
    runState.fail(new WentWrong(String.valueOf(tooLarge.getMessage()), place));
  }

  void receive(int from, MessageKind kind, MessageReader in) {
    switch (kind) {
      case RESUME -> {
        members = in.list(in::integer);
        limited = in.flag();
        reported = null;
        runState.clearWentWrong();
        runState.allow(Long.MAX_VALUE);
        runState.resume();
      }
      case HALT -> {
        runState.pause();
        runState.atRest(this::answerHalt);
      }
      case HALTED -> {
        note(NodeStatistics.read(in));
        unfinished |= in.flag();
        in.list(
                () ->
                    Map.entry(
                        (int) in.atMost(runState.executable.places().size() - 1L), in.count()))
            .forEach(it -> stuck.merge(it.getKey(), it.getValue(), Long::sum));
        unhalted.remove(from);
      }
      case REPORT -> note(NodeStatistics.read(in));
      case FAILED -> runState.end(fields.outcome(in));
      default -> throw new MalformedMessage(kind + " is not for this node");
    }
  }

  /** Handles the loss of a node. The caller holds the lock of {@code runState}. */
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
    if (isRoot() || ++ticks % TICKS_PER_CHECK != 0) {
      return;
    }
    if (!runState.isAtRest() && HeapMonitor.isFull()) {
      runState.end(new Outcome.OutOfMemory());
    }
    synchronized (runState) {
      reportFailure();
      if ((limited || ticks % TICKS_PER_PROGRESS == 0)
          && runState.communications() != reportedSteps) {
        reportedSteps = runState.communications();
        peers.toNode(root, ownStatistics().write(message(MessageKind.REPORT)));
      }
    }
  }

  @Override
  public void onRest() {
    reportFailure();
  }

  private void reportFailure() {
    Outcome ending = runState.ending();
    if (!isRoot() && ending != null && !ending.equals(reported)) {
      reported = ending;
      Throwable crash = runState.crash();
      if (crash != null) {
        peers.threw(crash);
        return;
      }
      MessageWriter out = message(MessageKind.FAILED);
      fields.write(ending, out);
      peers.toNode(root, out);
    }
  }

  private void answerHalt() {
    reportFailure();
    MessageWriter out =
        ownStatistics().write(message(MessageKind.HALTED)).flag(runState.hasParked());
    out.list(runState.stuck().entrySet(), it -> out.number(it.getKey()).number(it.getValue()));
    peers.toNode(root, out);
  }

  private void note(NodeStatistics latest) {
    NodeStatistics before = nodeStatistics.put(latest.part(), latest);
    runState.deduct(latest.communications() - (before == null ? 0 : before.communications()));
  }

  private NodeStatistics ownStatistics() {
    Map<String, Long> counters = runState.engine().counters();
    counters.put("remote messages", peers.sent());
    return new NodeStatistics(peers.self, runState.communications(), counters);
  }

  /** Returns the latest statistics of all nodes. Only the root has those of the others. */
  final List<NodeStatistics> allStatistics() {
    synchronized (runState) {
      List<NodeStatistics> all = new ArrayList<>(nodeStatistics.values());
      all.add(ownStatistics());
      return all;
    }
  }

  @Override
  public final int self() {
    return peers.self;
  }

  @Override
  public final String name(int owner) {
    return peers.name(owner == Channel.HERE ? peers.self : owner);
  }

  @Override
  public void resume() {
    synchronized (runState) {
      members = peers.all();
      for (int part : others()) {
        MessageWriter out = message(MessageKind.RESUME);
        out.list(members, member -> out.number(member));
        wake(part, out.flag(runState.budget() < UNLIMITED));
      }
    }
  }

  @Override
  public void maintain() {
    synchronized (runState) {
      if (!members.equals(peers.all())) {
        resume();
      }
    }
  }

  @Override
  public HaltReport halt() {
    synchronized (runState) {
      unfinished = false;
      stuck.clear();
      for (int part : others()) {
        unhalted.add(part);
        peers.toNode(part, message(MessageKind.HALT));
      }
      await(unhalted::isEmpty);
      return new HaltReport(unfinished, Map.copyOf(stuck));
    }
  }

  /**
   * Waits until the condition holds or the run is over. The caller holds the lock of {@code
   * runState}.
   */
  final void await(BooleanSupplier condition) {
    try {
      while (!condition.getAsBoolean() && !runState.isOver()) {
        runState.wait();
      }
    } catch (InterruptedException e) {
      runState.end(new Outcome.Cancelled());
      Thread.currentThread().interrupt();
    }
  }
}
