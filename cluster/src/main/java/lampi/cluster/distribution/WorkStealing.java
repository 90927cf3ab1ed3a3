package lampi.cluster.distribution;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import lampi.calculus.text.Span;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageTooLarge;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Promise;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * Work stealing between nodes. An idle node, the <i>thief</i>, sends a steal request to another,
 * the <i>victim</i>, which replies with a branch of its computation as a <i>task</i>. The task
 * carries copies of the closures that it refers to, and its result comes back as a copy. So nodes
 * share no objects, and need no distributed garbage collection. The run is over when the root is
 * idle and waits for no task.
 *
 * <p>A task has no side effects, so it can safely be run again. Each thief regularly sends its
 * victim a checkpoint of the task, and the root sends the client a checkpoint of the whole program.
 * When a node is lost, its work continues from the latest checkpoint.
 */
final class WorkStealing extends NodeCoordination {
  private static final long CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(1);

  /**
   * Spaces out large checkpoints, so that a node runs at least this many times as long as it spends
   * saving.
   */
  private static final int RUNNING_PER_SAVING = 20;

  /** Spaces them out too by what it costs to send them, to at most 5 MB in a second. */
  private static final long NANOS_PER_SAVED_BYTE = 200;

  /** The victim's record of a task that a thief is running, with the task's latest checkpoint. */
  @SuppressWarnings("ArrayRecordComponent")
  private record RemoteTask(
      int thief, Promise promise, Fiber.@Nullable RemoteCaller remoteCaller, byte[] state) {
    boolean isUnwanted() {
      return remoteCaller != null && remoteCaller.isCancelled();
    }
  }

  private final List<Routine> routines;
  private final boolean shares;
  private final StealBackoff backoff = new StealBackoff();
  private final Set<Integer> waitingThieves = new LinkedHashSet<>();
  private final Map<Long, RemoteTask> remoteTasks = new HashMap<>();
  private final List<StolenTask> stolenTasks = new ArrayList<>();
  private volatile boolean hasWaitingThief;
  private long lastTaskId;
  private long nextCheckpoint = System.nanoTime() + CHECKPOINT_NANOS;
  private boolean leaving;

  /** The main fiber, if this node is the root and the whole program can be checkpointed. */
  private @Nullable Fiber main;

  WorkStealing(RunState runState, Peers peers, FieldCodec fields, int root) {
    super(runState, peers, fields, root);
    routines = runState.executable.routines().all();
    // A stolen branch works on copies of functions, which a match could tell from the originals.
    shares = runState.executable.hasWorkToShare() && !runState.executable.comparesNames();
  }

  /** Starts sending the client checkpoints of this fiber, which is the whole program. */
  void enableCheckpoints(Fiber whole) {
    main = whole;
    checkpoint();
  }

  @Override
  public void resume() {
    synchronized (runState) {
      if (shares) {
        // A node that has just joined is idle, so treat it as having sent a steal request.
        List<Integer> known = members;
        super.resume();
        others().stream().filter(part -> !known.contains(part)).forEach(waitingThieves::add);
        hasWaitingThief = !waitingThieves.isEmpty();
      }
    }
  }

  @Override
  public boolean hasIdleWorker() {
    return hasWaitingThief;
  }

  @Override
  public boolean giveToThief(Fiber branch) {
    byte[] state = hasWaitingThief ? portable(branch, Map.of()) : null;
    synchronized (runState) {
      if (state == null || waitingThieves.isEmpty()) {
        return false;
      }
      int thief = waitingThieves.iterator().next();
      setStealRequest(thief, false);
      remoteTasks.put(
          ++lastTaskId,
          new RemoteTask(
              thief, (Promise) requireNonNull(branch.destination), branch.remoteCaller, state));
      peers.toNode(thief, message(MessageKind.STOLEN_TASK).number(lastTaskId).bytes(state));
      cancelRemoteTasks(RemoteTask::isUnwanted);
      return true;
    }
  }

  private static byte @Nullable [] portable(Object root, Map<Promise, byte[]> remoteStates) {
    try {
      return GraphWriter.pure(root, remoteStates::get);
    } catch (GraphWriter.NotPortable | MessageTooLarge e) {
      return null;
    }
  }

  private void setStealRequest(int part, boolean wants) {
    if (wants && peers.isLive(part)) {
      waitingThieves.add(part);
    } else {
      waitingThieves.remove(part);
    }
    hasWaitingThief = !waitingThieves.isEmpty();
  }

  @Override
  void receive(int from, MessageKind kind, MessageReader in) {
    switch (kind) {
      case STEAL_REQUEST, CANCEL_STEAL_REQUEST ->
          setStealRequest(from, kind == MessageKind.STEAL_REQUEST);
      case STOLEN_TASK -> startStolenTask(from, in.count(), in.bytes(Integer.MAX_VALUE));
      case TASK_CHECKPOINT -> {
        long id = in.count();
        byte[] state = in.bytes(Integer.MAX_VALUE);
        remoteTasks.computeIfPresent(
            id, (same, it) -> new RemoteTask(from, it.promise(), it.remoteCaller(), state));
      }
      case TASK_RESULT -> receiveResult(remoteTasks.remove(in.count()), in);
      case TASK_FAILED ->
          receiveFailure(remoteTasks.remove(in.count()), new WentWrong(in.text(), fields.span(in)));
      case CANCEL_TASK -> {
        long id = in.count();
        close(stolen -> stolen.victim == from && stolen.id == id);
      }
      default -> super.receive(from, kind, in);
    }
    if (leaving) {
      runState.pause();
    }
  }

  private void startStolenTask(int victim, long id, byte[] state) {
    backoff
        .taskReceived(victim)
        .forEach(part -> peers.toNode(part, message(MessageKind.CANCEL_STEAL_REQUEST)));
    if (isRoot() && remoteTasks.isEmpty()) {
      // Every wanted task descends from one that was stolen from the root, so this one is obsolete.
      return;
    }
    long arrived = System.nanoTime();
    List<Fiber> fibers = GraphReader.fibers(state, routines);
    StolenTask stolen = new StolenTask(victim, id, fibers.get(0), state.length, arrived);
    stolenTasks.add(stolen);
    start(fibers, stolen, stolen);
  }

  private void start(
      List<Fiber> fibers, Object destination, Fiber.@Nullable RemoteCaller remoteCaller) {
    fibers.get(0).destination = destination;
    fibers.forEach(fiber -> fiber.remoteCaller = remoteCaller);
    runState.submit(List.copyOf(fibers));
  }

  private void receiveResult(@Nullable RemoteTask task, MessageReader in) {
    if (task != null) {
      Fiber waiter =
          task.promise().keep(GraphReader.pureValue(in.bytes(Integer.MAX_VALUE), routines));
      if (waiter != null) {
        runState.submit(List.of(waiter));
      }
    }
  }

  private void receiveFailure(@Nullable RemoteTask task, WentWrong wrong) {
    if (task == null) {
      return;
    }
    Fiber.RemoteCaller remoteCaller = task.remoteCaller();
    if (remoteCaller == null) {
      runState.fail(wrong);
    } else {
      remoteCaller.fail(wrong);
    }
  }

  @Override
  void lost(int part) {
    super.lost(part);
    setStealRequest(part, false);
    close(stolen -> stolen.victim == part);
    for (RemoteTask task : List.copyOf(remoteTasks.values())) {
      if (task.thief() == part) {
        List<Fiber> fibers = GraphReader.fibers(task.state(), routines);
        task.promise().expect(fibers.get(0));
        start(fibers, task.promise(), task.remoteCaller());
      }
    }
    remoteTasks.values().removeIf(task -> task.thief() == part);
  }

  /** Abandons the matching stolen tasks, and cancels the subtasks that others stole from them. */
  private void close(Predicate<StolenTask> which) {
    stolenTasks.stream().filter(which).forEach(stolen -> stolen.closed = true);
    stolenTasks.removeIf(StolenTask::isCancelled);
    cancelRemoteTasks(RemoteTask::isUnwanted);
  }

  private void cancelRemoteTasks(Predicate<RemoteTask> which) {
    Map.copyOf(remoteTasks)
        .forEach(
            (id, task) -> {
              if (which.test(task)) {
                remoteTasks.remove(id);
                peers.toNode(task.thief(), message(MessageKind.CANCEL_TASK).number(id));
              }
            });
  }

  @Override
  public void abandon() {
    synchronized (runState) {
      close(stolen -> true);
      cancelRemoteTasks(task -> true);
    }
  }

  /**
   * Halts all nodes. Work left on another node may belong to a cancelled task, so the run counts as
   * unfinished only if the root still waits for a task.
   */
  @Override
  public HaltReport halt() {
    synchronized (runState) {
      super.halt();
      return new HaltReport(isBusy(), Map.of());
    }
  }

  @Override
  public boolean isBusy() {
    return !remoteTasks.isEmpty() || leaving;
  }

  @Override
  public void onRest() {
    super.onRest();
    if (runState.isOpen()
        && runState.isAtRest()
        && !runState.hasParked()
        && (!isRoot() || isBusy())) {
      backoff
          .next(others())
          .forEach(part -> peers.toNode(part, message(MessageKind.STEAL_REQUEST)));
    }
  }

  @Override
  void tick() {
    super.tick();
    synchronized (runState) {
      onRest();
      if (System.nanoTime() - nextCheckpoint >= 0 && (main != null || !stolenTasks.isEmpty())) {
        nextCheckpoint = System.nanoTime() + CHECKPOINT_NANOS;
        runState.atRest(this::checkpoint);
      }
    }
  }

  @Override
  void leaving() {
    synchronized (runState) {
      leaving = true;
      runState.pause();
      runState.atRest(
          () -> {
            checkpoint();
            peers.left();
          });
    }
  }

  /**
   * Sends a checkpoint of each stolen task to its victim, and of the main fiber to the client. The
   * workers must be at rest.
   */
  private void checkpoint() {
    long start = System.nanoTime();
    Map<Promise, byte[]> remoteStates = new HashMap<>();
    remoteTasks.values().forEach(task -> remoteStates.put(task.promise(), task.state()));
    long bytes = 0;
    for (StolenTask stolen : stolenTasks) {
      byte[] state = portable(stolen.fiber, remoteStates);
      if (state != null) {
        bytes += state.length;
        peers.toNode(
            stolen.victim, message(MessageKind.TASK_CHECKPOINT).number(stolen.id).bytes(state));
      }
    }
    byte[] whole = main == null || !main.hasFrames() ? null : portable(main, remoteStates);
    if (whole == null || runState.ending() != null) {
      main = null;
    } else {
      bytes += whole.length;
      peers.toClient(MessageKind.CHECKPOINT.message().bytes(whole));
    }
    long now = System.nanoTime();
    long spacing = Math.max(RUNNING_PER_SAVING * (now - start), NANOS_PER_SAVED_BYTE * bytes);
    nextCheckpoint = now + Math.max(CHECKPOINT_NANOS, spacing);
  }

  /** The thief's record of a task that it has stolen. */
  private final class StolenTask implements Fiber.RemoteCaller {
    final int victim;
    final long id;
    final Fiber fiber;
    private final long bytes;
    private final long stepsBefore = runState.communications();
    private final long arrived;
    private final long started = System.nanoTime();
    volatile boolean closed;

    StolenTask(int victim, long id, Fiber fiber, long bytes, long arrived) {
      this.arrived = arrived;
      this.victim = victim;
      this.id = id;
      this.fiber = fiber;
      this.bytes = bytes;
    }

    @Override
    public boolean isCancelled() {
      return closed;
    }

    @Override
    public void complete(Object answer) {
      long ended = System.nanoTime();
      try {
        byte[] value = GraphWriter.pure(answer, promise -> null);
        finish(message(MessageKind.TASK_RESULT).number(id).bytes(value), value.length, ended);
      } catch (MessageTooLarge e) {
        fail(new WentWrong(String.valueOf(e.getMessage()), Span.NONE));
      }
    }

    @Override
    public void fail(WentWrong wrong) {
      MessageWriter out =
          message(MessageKind.TASK_FAILED).number(id).text(String.valueOf(wrong.getMessage()));
      fields.write(wrong.span(), out);
      finish(out, 0, System.nanoTime());
    }

    private void finish(MessageWriter message, long answerBytes, long ended) {
      long copying = (started - arrived) + (System.nanoTime() - ended);
      synchronized (runState) {
        if (!closed) {
          peers.toNode(victim, message);
          backoff.taskFinished(
              new StealBackoff.TaskCost(
                  runState.communications() - stepsBefore,
                  ended - started,
                  bytes + answerBytes,
                  copying));
          close(stolen -> stolen == this);
        }
      }
    }
  }
}
