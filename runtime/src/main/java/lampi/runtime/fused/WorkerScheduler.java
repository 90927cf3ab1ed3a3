package lampi.runtime.fused;

import java.util.List;
import lampi.runtime.machine.RunState;
import lampi.runtime.threads.CacheLinePadding;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** The loop of one worker: it runs the threads in its queue, and shares them with other workers. */
final class WorkerScheduler extends CacheLinePadding {
  /**
   * The short threads that run between two looks at the other workers: some microseconds' worth.
   */
  private static final int THREADS_PER_LOOK = 256;

  /** A worker that has run out of threads waits so long for more before it gives up its core. */
  private static final long SPIN_NANOS = 100_000;

  final ReadyQueue queue = new ReadyQueue();
  final ChannelOwner channels;

  private final FusedEngine engine;
  private final RunState state;
  private final SharingPolicy policy;
  private final WorkerHandle handle;
  private final WorkerThreadRunner runner;
  private boolean hadLongTurn;

  /** When this worker last gave or got threads, or last reported to the policy. */
  private long since;

  WorkerScheduler(FusedEngine engine, WorkerHandle handle) {
    this.engine = engine;
    this.state = engine.state;
    this.policy = engine.policy;
    this.handle = handle;
    channels = new ChannelOwner(handle.number, System::nanoTime);
    runner = new WorkerThreadRunner(engine, this);
  }

  /**
   * Adds the work, and runs threads until none is left, the run is closed, or the actor has another
   * message.
   */
  void work(List<Work> more) {
    try {
      if (queue.size() == 0) {
        restartMeasuring();
      }
      more.forEach(queue::add);
      while (runSome()) {
        balance();
      }
    } catch (RuntimeException | VirtualMachineError e) {
      queue.clear();
      runner.fail(e);
    } finally {
      runner.refund();
      channels.releaseAll();
    }
    if (state.isOver()) {
      queue.clear();
    }
    if (handle.hasMail()) {
      return;
    } else if (queue.size() == 0) {
      becomeIdle();
    } else {
      handle.rest();
    }
  }

  /** Returns whether there may be more to run. */
  private boolean runSome() {
    hadLongTurn = false;
    for (int left = policy.sharesAlways() ? 1 : THREADS_PER_LOOK;
        left > 0 && !hadLongTurn;
        left--) {
      Work work = state.isOpen() ? queue.next() : null;
      if (work == null) {
        return false;
      }
      runner.perform(work);
      channels.serveRequest();
    }
    return !handle.hasMail();
  }

  /** Between two threads: gives threads away, or all of them back if sharing does not pay. */
  private void balance() {

    if (engine.busyWorkers() > 1) {
      long now = System.nanoTime();
      if (now - since >= SharingPolicy.WINDOW_NANOS) {
        if (policy.ranBeside(now, now - since, channels.takeOverheadNanos())) {
          WorkerHandle other = engine.busyWorkerBesides(handle);
          transfer(other, other == null ? List.of() : queue.take(queue.size()));
        }
        since = now;
      }
    }
    if (queue.size() > 1) {
      share(false);
    }
  }

  /** Called now and then by a thread that runs for long, between two of its channel operations. */
  void duringLongTurn(boolean onlyComputes) {
    hadLongTurn = true;
    channels.serveRequest();
    if (queue.size() > 0) {
      share(onlyComputes);
    }
  }

  private void share(boolean onlyComputes) {
    if (!engine.hasIdleWorker() || !state.isOpen()) {
      return;
    }
    long now = System.nanoTime();
    boolean allowed = (onlyComputes || policy.isWarm(now)) && policy.allowsSharing(now);
    WorkerHandle idle = allowed ? engine.claimIdleWorker() : null;
    if (idle != null) {
      restartMeasuring();
      transfer(idle, queue.take(policy.threadsToGive(queue.size())));
    }
  }

  private void transfer(@Nullable WorkerHandle worker, List<Work> threads) {
    if (worker != null) {
      channels.releaseAll();
      runner.beginSharing();
      worker.post(threads);
    }
  }

  private void restartMeasuring() {
    since = System.nanoTime();
    channels.takeOverheadNanos();
  }

  /**
   * The next message costs no change of threads if it comes while the actor is still in this one.
   */
  private void becomeIdle() {
    handle.rest();
    if (engine.busyWorkers() > 0) {
      long now = System.nanoTime();
      policy.ranOut(now, now - since, channels.takeOverheadNanos());
      while (!handle.hasMail()
          && engine.busyWorkers() > 0
          && policy.allowsSharing(now)
          && System.nanoTime() - now < SPIN_NANOS) {
        Thread.onSpinWait();
      }
    }
  }

  int number() {
    return handle.number;
  }

  boolean hasMail() {
    return handle.hasMail();
  }
}
