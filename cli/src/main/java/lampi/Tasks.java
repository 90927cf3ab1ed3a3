package lampi;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.runtime.threads.Daemons;

/** The work of one {@link Lampi}, each piece on a thread of its own. */
final class Tasks {
  private final Map<Thread, Consumer<Thread>> stoppers = new HashMap<>();
  private boolean closed;

  /** Completes the future with the work's result, and stops the work if someone else does first. */
  synchronized <T> void start(
      CompletableFuture<T> future, Supplier<T> work, Consumer<Thread> stop) {
    if (closed) {
      throw new IllegalStateException("this Lampi is closed");
    }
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
        // Before the future's dependants run, as one of them may close this.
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

  /** Stops every piece, and waits for them. */
  synchronized void close() {
    closed = true;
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
