package lampi.runtime.fused;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** A worker as others see it: how to give it work, and whether it is idle. */
abstract class WorkerHandle {
  final int number;
  final FusedEngine engine;
  private final AtomicBoolean idle = new AtomicBoolean(true);
  private volatile @Nullable WorkerScheduler scheduler;

  WorkerHandle(FusedEngine engine, int number) {
    this.engine = engine;
    this.number = number;
  }

  /** Has {@link WorkerScheduler#work} called, and holds the run state until that has returned. */
  abstract void post(List<Work> work);

  abstract boolean hasMail();

  abstract void close();

  /** Makes the worker's scheduler. Most workers of most runs never need one. */
  final WorkerScheduler start() {
    WorkerScheduler made = new WorkerScheduler(engine, this);
    scheduler = made;
    return made;
  }

  /** The worker's queue, if it has started. Others may use it only while the node is at rest. */
  final @Nullable ReadyQueue queue() {
    WorkerScheduler started = scheduler;
    return started == null ? null : started.queue;
  }

  /** The worker has nothing to do. */
  final void rest() {
    if (idle.compareAndSet(false, true)) {
      engine.idle.incrementAndGet();
    }
  }

  final boolean isIdle() {
    return idle.get();
  }

  /** Whether the worker was idle. If so, the caller is to give it work. */
  final boolean claim() {
    boolean claimed = idle.get() && idle.compareAndSet(true, false);
    if (claimed) {
      engine.idle.decrementAndGet();
    }
    return claimed;
  }
}
