package lampi.runtime.threads;

import java.util.concurrent.locks.LockSupport;

/**
 * Waits for another thread that is expected to act within a microsecond, but may be descheduled.
 */
public final class Backoff {
  private static final int SPINS = 400;
  private static final int YIELDS = 50;
  private static final long PARK_NANOS = 50_000;

  private Backoff() {}

  /** Waits a little, and the longer the more often the caller has tried. */
  public static void pause(int tries) {
    if (tries < SPINS) {
      Thread.onSpinWait();
    } else if (tries < SPINS + YIELDS) {
      yieldCore();
    } else {
      LockSupport.parkNanos(PARK_NANOS);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // The awaited thread may need this very core.
  private static void yieldCore() {
    Thread.yield();
  }
}
