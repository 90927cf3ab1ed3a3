package lampi.calculus.text;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Runs a recursive pass on a thread whose stack holds any input within the nesting limit. */
public final class DeepStack extends Thread {
  /** How deeply a λ-term may nest. */
  public static final int NESTING_LIMIT = 200_000;

  /**
   * The size of the stack. It only reserves address space: a page is committed when it is first
   * used.
   */
  private static final long STACK_BYTES = 2L << 30;

  private static final long GRACE_MILLIS = 500;
  private static final long MILLIS_BETWEEN_HEAP_CHECKS = 200;

  private DeepStack(Runnable pass) {
    super(null, pass, "lampi-deep", STACK_BYTES);
    setDaemon(true);
  }

  /**
   * Gives the pass's result or throws what it threw. Within another pass it is a plain call.
   *
   * <p>An interrupt is handed on to the pass. If that does not end it soon, it is left behind and
   * this throws {@link CancellationException}. A pass that fills the heap is interrupted too, and
   * this throws {@link OutOfMemoryError}.
   */
  public static <T> T call(Supplier<T> pass) {
    if (Thread.currentThread() instanceof DeepStack) {
      return pass.get();
    }
    FutureTask<T> task = new FutureTask<>(pass::get);
    DeepStack thread = new DeepStack(task);
    thread.start();
    try {
      return thread.await(task);
    } catch (InterruptedException | TimeoutException e) {
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
  }

  /** For a pass to call now and then, so that it lets go of its memory when it is interrupted. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  private <T> T await(FutureTask<T> task)
      throws ExecutionException, InterruptedException, TimeoutException {
    try {
      while (true) {
        try {
          return task.get(MILLIS_BETWEEN_HEAP_CHECKS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          if (HeapMonitor.isFull()) {
            interrupt();
            throw new OutOfMemoryError("the heap is full");
          }
        }
      }
    } catch (InterruptedException e) {
      interrupt();
      try {
        return task.get(GRACE_MILLIS, TimeUnit.MILLISECONDS);
      } finally {
        Thread.currentThread().interrupt();
      }
    }
  }
}
