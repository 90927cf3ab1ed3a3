package lampi.runtime.machine;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import lampi.runtime.threads.LargeStackThread;

/** Counts the actors of one run on one node. */
public final class ActorCounter {
  public static final String LIVE_ACTORS = "live actors";

  /** Closing a run must be prompt, so millions of actors are left to stop in the background. */
  private static final long LONGEST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final AtomicLong live = new AtomicLong();
  private final AtomicLong peak = new AtomicLong();

  public void started() {
    long now = live.incrementAndGet();
    if (now > peak.get()) {
      peak.accumulateAndGet(now, Math::max);
    }
  }

  public void stopped() {
    if (live.decrementAndGet() == 0) {
      synchronized (this) {
        notifyAll();
      }
    }
  }

  /** Waits a short while for the last actor to stop, unless the caller may be one of them. */
  public synchronized void awaitNone() {
    long deadline = System.nanoTime() + LONGEST_WAIT_NANOS;
    try {
      while (live.get() > 0
          && System.nanoTime() < deadline
          && !(Thread.currentThread() instanceof LargeStackThread)) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A new map of the figures. */
  public Map<String, Long> counters() {
    Map<String, Long> counters = new LinkedHashMap<>();
    counters.put(LIVE_ACTORS, live.get());
    counters.put("peak actors", peak.get());
    return counters;
  }
}
