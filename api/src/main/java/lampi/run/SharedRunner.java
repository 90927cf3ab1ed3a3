package lampi.run;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import lampi.runtime.session.Runner;
import lampi.runtime.threads.Daemons;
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
      opening = Daemons.supply("lampi-open", opener);
    }
  }

  public Runner await() throws InterruptedException {
    CompletableFuture<Runner> awaited;
    synchronized (this) {
      begin();
      awaited = Objects.requireNonNull(opening);
    }
    try {
      return Daemons.await(awaited);
    } catch (RuntimeException | Error e) {
      synchronized (this) {
        opening = opening == awaited ? null : opening;
      }
      throw e;
    }
  }

  /**
   * Closes the runner. If it is still opening, waits for it first, since it may have started nodes.
   */
  public synchronized void close() {
    Runner runner = opening == null ? null : opening.exceptionally(failed -> null).join();
    opening = null;
    if (runner != null) {
      runner.close();
    }
  }
}
