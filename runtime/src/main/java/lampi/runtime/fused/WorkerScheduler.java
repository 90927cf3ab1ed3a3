package lampi.runtime.fused;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.Fiber;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** The work of one worker, and the order in which it takes turns. */
final class WorkerScheduler {
  /** The turn of a long-running thread lasts about as long as so many turns of the others. */
  private static final int SHORT_TURNS = 8192;

  private final RunState state;
  private final WorkerHandle handle;
  private final WorkerThreadRunner runner;
  private final Deque<Work> ready = new ArrayDeque<>();

  /** The threads that have used up a turn. */
  private final Deque<Work> longRunning = new ArrayDeque<>();

  private int shortTurns;

  WorkerScheduler(FusedEngine engine, WorkerHandle handle) {
    this.state = engine.state;
    this.handle = handle;
    this.runner = new WorkerThreadRunner(engine, this);
  }

  /** Adds the work and does what it can. Returns false if it broke off because of new mail. */
  boolean work(List<Work> more) {
    try {
      ready.addAll(more);
      for (Work work = next(); work != null; work = next()) {
        if (state.isOpen()) {
          runner.perform(work);
        } else {
          state.park(work);
        }
        if (handle.hasMail()) {
          return false;
        }
      }
    } catch (RuntimeException | VirtualMachineError e) {
      ready.clear();
      longRunning.clear();
      runner.fail(e);
    } finally {
      runner.refund();
    }
    return true;
  }

  private @Nullable Work next() {
    if (ready.isEmpty() || (!longRunning.isEmpty() && ++shortTurns > SHORT_TURNS)) {
      shortTurns = 0;
      return longRunning.poll();
    }
    return ready.poll();
  }

  int number() {
    return handle.number;
  }

  boolean hasMail() {
    return handle.hasMail();
  }

  boolean hasOtherWork() {
    return !ready.isEmpty() || !longRunning.isEmpty();
  }

  void add(Work work) {
    ready.add(work);
  }

  void addLongRunning(Work thread) {
    longRunning.add(thread);
  }

  /** Takes the fiber of a function that is waiting for its turn, to give it away. */
  @Nullable Fiber spareFiber() {
    for (Deque<Work> queue : List.of(ready, longRunning)) {
      if (queue.peek() instanceof Fiber fiber && !fiber.isProcess()) {
        queue.remove();
        return fiber;
      }
    }
    return null;
  }
}
