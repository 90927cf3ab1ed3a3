package lampi.run;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import lampi.context.Daemons;
import lampi.runtime.session.Runner;
import org.jspecify.annotations.Nullable;

/** A runner that is opened once, in the background. If that fails, the next use tries again. */
public final class SharedRunner {
  private final Supplier<Runner> opener;
  private @Nullable CompletableFuture<Runner> opening;

  public SharedRunner(Supplier<Runner> opener) {
    this.opener = opener;
  }

  public synchronized void begin() {
    if (opening == null) {
      opening = CompletableFuture.supplyAsync(opener, task -> Daemons.start("lampi-open", task));
    }
  }

  public Runner await() throws InterruptedException {
    CompletableFuture<Runner> awaited;
    synchronized (this) {
      begin();
      awaited = Objects.requireNonNull(opening);
    }
    try {
      return awaited.get();
    } catch (ExecutionException e) {
      synchronized (this) {
        opening = opening == awaited ? null : opening;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
  }

  /** Waits for a runner that is still opening, since it may have started nodes. */
  public synchronized void close() {
    Runner runner = opening == null ? null : opening.exceptionally(failed -> null).join();
    opening = null;
    if (runner != null) {
      runner.close();
    }
  }
}
