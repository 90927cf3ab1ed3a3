package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import lampi.calculus.trace.Origin;
import lampi.runtime.assembler.Executable;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Frame;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import lampi.runtime.value.WentWrong;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * The state of one run on one node: how much of its work is under way, its budget of steps, and
 * whether it is open or paused.
 *
 * <p>Every message to one of the run's actors is counted from before it is sent until after it is
 * handled. The node is <i>at rest</i> exactly when that count is zero. Work that finds the run
 * paused, or its budget spent, is parked here, unless the engine keeps it in a queue. The thread
 * that brings the node to rest does the actions that were waiting for that, and then submits the
 * parked work again if it may run.
 */
public final class RunState implements WaitingCounter {
  private static final Outcome OUT_OF_MEMORY = new Outcome.OutOfMemory();
  private static final int LONGS_PER_CACHE_LINE = 8;

  public final Executable executable;
  public final SessionOptions options;
  public final ContextNames names;
  final boolean traced;
  final Object[] free;

  /** Where offers wait if the run is directed, and otherwise null. */
  final @Nullable HeldOffers held;

  private final AtomicLong underWay = new AtomicLong();
  private final AtomicLong budget = new AtomicLong();
  private final AtomicLong communications = new AtomicLong();
  private final AtomicLong choiceBlocks = new AtomicLong();
  private final AtomicLongArray stuck;
  private volatile boolean open;
  private volatile @Nullable Outcome ending;
  private volatile @Nullable Throwable crash;

  // Set once, before any work.
  private @Nullable RunEngine engine;
  private @Nullable Tracer tracer;
  private @Nullable Consumer<Offer> context;
  private RemoteNodes remoteNodes = RemoteNodes.NONE;

  // Guarded by this.
  private List<Work> parked = new ArrayList<>();
  private final Deque<Runnable> actionsAtRest = new ArrayDeque<>();
  private final List<long[]> stuckByWorker = new ArrayList<>();
  private boolean running;
  private boolean reviewing;
  private int collections;

  public RunState(Executable executable, SessionOptions options) {
    this.executable = executable;
    this.options = options;
    traced = options.traced();
    held = options.context() == SessionOptions.Context.DIRECTED ? new HeldOffers() : null;
    names = new ContextNames(options, executable.freeInputs());
    free = new Object[executable.free().size()];
    for (int i = 0; i < free.length; i++) {
      free[i] = names.free(executable.free().get(i));
    }
    stuck = new AtomicLongArray(executable.places().size());
  }

  /** Only a traced run needs a tracer. */
  public void connect(
      Function<RunState, RunEngine> engines, RemoteNodes others, @Nullable Tracer listener) {
    tracer = listener;
    remoteNodes = others;
    engine = engines.apply(this);
  }

  /** Says who takes the outputs on public names. It may block, which holds the run back. */
  public void listen(Consumer<Offer> listener) {
    context = listener;
  }

  public RunEngine engine() {
    return requireNonNull(engine);
  }

  public RemoteNodes remoteNodes() {
    return remoteNodes;
  }

  boolean isDistributed() {
    return remoteNodes != RemoteNodes.NONE;
  }

  public Tracer tracer() {
    return requireNonNull(tracer);
  }

  /** The context has taken this output. */
  void received(Offer output) {
    requireNonNull(context).accept(output);
  }

  /** The main process, ready to be submitted: a fiber if the program is one computation. */
  public Work main() {
    String result = executable.result();
    if (result == null) {
      return thread(
          requireNonNull(executable.main().only()), Messages.EMPTY, 0, Origin.Side.RECEIVER);
    }
    Fiber fiber = new Fiber(names.free(result));
    fiber.push(new Frame(executable.main()));
    return fiber;
  }

  /** The thread that one side of a step releases. */
  Work thread(Closure code, Object message, long step, Origin.Side side) {
    Task task = new Task(code, message);
    if (!traced) {
      return task;
    }
    TracedThread thread = new TracedThread(new Origin(step, side, 0));
    thread.parts.add(task);
    return thread;
  }

  public boolean isOpen() {
    return open;
  }

  public void hold() {
    underWay.incrementAndGet();
  }

  public void release() {
    if (underWay.decrementAndGet() == 0) {
      review();
    }
  }

  /** Takes up to so many steps from the budget. */
  public int grant(int wanted) {
    long before = budget.getAndUpdate(left -> left > 0 ? Math.max(0, left - wanted) : left);
    return (int) Math.max(0, Math.min(wanted, before));
  }

  /** Accounts for granted steps: those that were communications, and those that were not used. */
  public void account(long used, long unused) {
    communications.addAndGet(used);
    if (unused != 0) {
      budget.addAndGet(unused);
    }
  }

  public long budget() {
    return budget.get();
  }

  public long communications() {
    return communications.get();
  }

  @Override
  public void countWaiting(Place place, int change) {
    stuck.addAndGet(place.index(), change);
  }

  /** Counts of waiting threads by place, for one worker to change without synchronisation. */
  public synchronized long[] newWaitingCounts() {
    long[] counts = new long[stuck.length() + LONGS_PER_CACHE_LINE];
    stuckByWorker.add(counts);
    return counts;
  }

  /** How many threads wait at each place where any does, by its index. The node must be at rest. */
  public synchronized Map<Integer, Long> stuck() {
    Map<Integer, Long> counts = new TreeMap<>();
    for (int i = 0; i < stuck.length(); i++) {
      long threads = stuck.get(i);
      for (long[] worker : stuckByWorker) {
        threads += worker[i];
      }
      if (threads != 0) {
        counts.put(i, threads);
      }
    }
    return counts;
  }

  /** A number for a block of choice ids, which no other call gives. */
  long newChoiceBlock() {
    return choiceBlocks.getAndIncrement();
  }

  /** A choice without branches, for a caller that is no worker. */
  public Choice newChoice(Place place) {
    return new Choice(newChoiceBlock() * ThreadRunner.CHOICE_IDS_AT_ONCE, place);
  }

  /**
   * The work that makes a listening context take outputs that it has been left, if there are any.
   */
  public @Nullable Work leftovers() {
    if (options.context().listens()) {
      for (String text : executable.freeInputs()) {
        Channel channel = names.free(text);
        for (Offer offer = channel.first(); offer != null; offer = channel.after(offer)) {
          if (offer.isOutput() && !offer.place.isContext() && !offer.isWithdrawn()) {
            return new ContextMove(channel, ContextMove.ALL, null);
          }
        }
      }
    }
    return null;
  }

  public synchronized void submit(List<Work> work) {
    if (open) {
      engine().submit(work);
    } else {
      parked.addAll(work);
    }
  }

  public synchronized void park(Work work) {
    if (!isOver()) {
      parked.add(work);
    }
  }

  /** How much work could go on. This and the next two methods need the node to be at rest. */
  public synchronized int readyCount() {
    return parked.size() + engine().queued();
  }

  public synchronized List<Work> ready() {
    List<Work> all = new ArrayList<>();
    engine().forEachQueued(all::add);
    all.addAll(parked);
    return all;
  }

  public synchronized void removeReady(Predicate<Work> which) {
    parked.removeIf(which);
    engine().removeQueued(which);
  }

  /** Sets the budget, while the run is paused or has no limit. */
  public void allow(long steps) {
    budget.set(steps);
  }

  /** Lets the run go on, with what is left of its budget. */
  public synchronized void resume() {
    running = true;
    review();
  }

  public synchronized void pause() {
    running = false;
    open = false;
  }

  /** Brings the node to rest for long enough to do this. */
  public synchronized void atRest(Runnable action) {
    actionsAtRest.add(action);
    interrupt();
  }

  /** Brings the node to rest for a moment. */
  public synchronized void interrupt() {
    open = false;
    review();
  }

  public synchronized boolean isAtRest() {
    return underWay.get() == 0;
  }

  /** Does whatever is due if the node is at rest, and wakes those who wait on it. */
  public synchronized void review() {
    if (!isAtRest() || reviewing) {
      return;
    }
    reviewing = true;
    open = false;
    try {
      for (Runnable action = actionsAtRest.poll(); action != null; action = actionsAtRest.poll()) {
        action.run();
      }
    } catch (RuntimeException | VirtualMachineError e) {
      fail(e);
    }
    try {
      remoteNodes.onRest();
    } finally {
      reviewing = false;
    }
    open = running && ending == null;
    if (open && budget.get() > 0 && readyCount() > 0) {
      List<Work> work = parked;
      parked = new ArrayList<>();
      engine().resume(work);
    } else {
      notifyAll();
    }
  }

  /** The engine has many channels, and some may be dead. */
  public void collectSoon() {
    atRest(
        () -> {
          ChannelMarker marker = newMarker();
          marker.mark(roots());
          marker.mark(remoteNodes.sharedRoots());
          engine().sweep(marker);
        });
  }

  public synchronized ChannelMarker newMarker() {
    return new ChannelMarker(++collections);
  }

  /** What a collection starts from. */
  public synchronized List<Object> roots() {
    List<Object> roots = names.held();
    roots.addAll(ready());
    return roots;
  }

  /** Takes what an actor threw while it did the run's work. */
  public void fail(Throwable thrown) {
    if (thrown instanceof WentWrong wrong) {
      end(Outcome.Wrong.of(wrong));
    } else if (thrown instanceof OutOfMemoryError) {
      end(OUT_OF_MEMORY);
    } else if (!isOver()) {
      crash = thrown;
      end(new Outcome.Cancelled());
    }
  }

  /** Stops the run with this outcome. Any other outcome replaces that of a thread gone wrong. */
  public synchronized void end(Outcome outcome) {
    if (ending == null || (!isOver() && !(outcome instanceof Outcome.Wrong))) {
      ending = outcome;
    }
    open = false;
    if (isOver()) {
      parked.clear();
    }
    notifyAll();
  }

  public @Nullable Outcome ending() {
    return ending;
  }

  /** What the runtime or the observer threw, if that is why the run ended. */
  public @Nullable Throwable crash() {
    return crash;
  }

  /** Whether the run has ended for good. It can go on after a thread has gone wrong. */
  public boolean isOver() {
    Outcome outcome = ending;
    return outcome != null && !(outcome instanceof Outcome.Wrong);
  }

  /** Lets the other threads go on after one went wrong. */
  public synchronized void clearWentWrong() {
    if (!isOver()) {
      ending = null;
    }
  }
}
