package lampi;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.run.SessionPool;
import lampi.runtime.threads.Daemons;

/**
 * The background tasks of one {@link Lampi}. Each has its own thread, but a pool of sessions has
 * none.
 */
final class Tasks {
  private final Map<Thread, Consumer<Thread>> stoppers = new HashMap<>();
  private final Set<SessionPool> pools = ConcurrentHashMap.newKeySet();
  private boolean closed;

  /** Has the pool closed with the tasks. Returns what closes it earlier. */
  synchronized Runnable adopt(SessionPool pool) {
    requireOpen();
    pools.add(pool);
    return () -> {
      pool.close();
      pools.remove(pool);
    };
  }

  synchronized void requireOpen() {
    if (closed) {
      throw new IllegalStateException("this Lampi is closed");
    }
  }

  /**
   * Starts the work, and completes the future with its result. If someone else completes the future
   * first, as by cancelling it, the work is stopped.
   */
  synchronized <T> void start(
      CompletableFuture<T> future, Supplier<T> work, Consumer<Thread> stop) {
    requireOpen();
    Thread thread = Daemons.start("lampi-task", () -> complete(future, work));
    stoppers.put(thread, stop);
    var unused = future.whenComplete((result, fault) -> stop(thread));
  }

  private <T> void complete(CompletableFuture<T> future, Supplier<T> work) {
    try {
      T result;
      try {
        result = InputException.guard(work);
      } finally {
        // Unregister before the future's callbacks run, since one of them may call close().
        ended();
      }
      future.complete(result);
    } catch (RuntimeException | Error e) {
      future.completeExceptionally(e);
    }
  }

  private synchronized void ended() {
    stoppers.remove(Thread.currentThread());
    Thread.interrupted();
    notifyAll();
  }

  private synchronized void stop(Thread thread) {
    Consumer<Thread> stopper = stoppers.get(thread);
    if (stopper != null) {
      stopper.accept(thread);
    }
  }

  /** Stops every task, and waits until all have ended. */
  synchronized void close() {
    closed = true;
    pools.forEach(SessionPool::close);
    stoppers.forEach((thread, stopper) -> stopper.accept(thread));
    try {
      while (!stoppers.isEmpty()) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
