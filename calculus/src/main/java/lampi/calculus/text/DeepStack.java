package lampi.calculus.text;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs a recursive pass on a thread whose stack holds any input within the nesting limit. */
public final class DeepStack extends Thread {
  /** How deeply a λ-term may nest. */
  public static final int NESTING_LIMIT = 200_000;

  /** Address space only: a page is committed when a pass first reaches it. */
  private static final long STACK_BYTES = 2L << 30;

  private DeepStack(Runnable pass) {
    super(null, pass, "lampi-deep", STACK_BYTES);
    setDaemon(true);
  }

  /** Gives the pass's result or throws what it threw. Within another pass it is a plain call. */
  public static <T> T call(Supplier<T> pass) {
    if (Thread.currentThread() instanceof DeepStack) {
      return pass.get();
    }
    try {
      return CompletableFuture.supplyAsync(pass, task -> new DeepStack(task).start()).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : e;
    }
  }
}
