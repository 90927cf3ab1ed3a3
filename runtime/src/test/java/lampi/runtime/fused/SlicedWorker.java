package lampi.runtime.fused;

import java.lang.reflect.Field;
import java.time.Duration;
import java.util.List;
import lampi.runtime.machine.RunEngine;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.ExecutionContext;
import lampi.runtime.value.Work;

/**
 * The only worker of a real {@link FusedEngine} in a simulation. It has no thread: it works in
 * short slices, and its host lets virtual time pass between them.
 */
public final class SlicedWorker extends WorkerHandle {
  /** The simulated machine. */
  public interface Host {
    /** How many threads may have a turn in the next slice. */
    int turns();

    /** Runs the action once the time of so many turns and communications has passed. */
    void after(long effort, Runnable action);
  }

  private final Host host;
  private WorkerScheduler scheduler;

  private SlicedWorker(FusedEngine engine, Host host) {
    super(engine, 0);
    this.host = host;
  }

  /** The run's options must ask for one worker. */
  public static RunEngine engine(RunState state, Host host) {
    if (state.options.workers() != 1) {
      throw new IllegalArgumentException("a simulated node has one worker");
    }
    // With no delay before sharing, the scheduler looks for mail after every thread.
    return new FusedEngine(state, Duration.ZERO, (engine, i) -> new SlicedWorker(engine, host));
  }

  @Override
  void post(List<Work> work) {
    scheduler = scheduler == null ? withoutRealTime(start()) : scheduler;
    claim();
    engine.state.hold();
    host.after(0, () -> slice(work));
  }

  /**
   * A worker times its work on large values by the real clock, and ends a quantum when the sum is
   * high. A sum that starts this low never is, so a seed replays exactly.
   */
  private static WorkerScheduler withoutRealTime(WorkerScheduler scheduler) {
    try {
      Field runner = WorkerScheduler.class.getDeclaredField("runner");
      Field sum = ExecutionContext.class.getDeclaredField("computedNanos");
      runner.setAccessible(true);
      sum.setAccessible(true);
      sum.setLong(runner.get(scheduler), Long.MIN_VALUE);
      return scheduler;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the worker keeps its time elsewhere", e);
    }
  }

  private void slice(List<Work> work) {
    long before = engine.state.communications();
    scheduler.work(work);
    int turns = 1;
    for (int most = host.turns(); turns < most && canGoOn(); turns++) {
      scheduler.work(List.of());
    }
    host.after(turns + engine.state.communications() - before, this::endSlice);
  }

  private void endSlice() {
    if (canGoOn()) {
      slice(List.of());
    } else {
      engine.state.release();
    }
  }

  private boolean canGoOn() {
    return engine.state.isOpen() && scheduler.queue.size() > 0;
  }

  /** A scheduler that has mail returns after one turn, keeps its queue, and never spins. */
  @Override
  boolean hasMail() {
    return true;
  }

  @Override
  void close() {
    // A run that has ended is not open, so the slices stop by themselves.
  }
}
