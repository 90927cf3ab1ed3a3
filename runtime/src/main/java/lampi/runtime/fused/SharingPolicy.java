package lampi.runtime.fused;

/**
 * Decides when busy workers may give threads to idle ones, and how many.
 *
 * <p>Threads that talk to each other a lot run several times slower on two cores than on one, and
 * that cannot be told from the program's text. So the workers try, and report how it went. The time
 * in which two worked side by side is a gain. The time spent on getting channels from each other,
 * and a fixed price for each transfer, is a loss. Whenever the losses outweigh the gains, sharing
 * pauses for twice as long as the last time, so failed tries soon take a negligible part of a run.
 */
final class SharingPolicy {
  /** Workers that run side by side report at least this often. */
  static final long WINDOW_NANOS = 400_000;

  /** About what it costs to post threads to a worker and to wake it. */
  private static final long TRANSFER_NANOS = 40_000;

  /** Overhead weighs so much more than work. At 2, two workers would be just as fast as one. */
  private static final double OVERHEAD_WEIGHT = 2.5;

  /** Old gains excuse new losses only up to this, as programs have phases. */
  private static final long MOST_CREDIT_NANOS = 2_000_000;

  private static final long SHORTEST_PAUSE_NANOS = 50_000;
  private static final long LONGEST_PAUSE_NANOS = 50_000_000;
  private static final int MOST_THREADS = 1 << 20;

  private final boolean always;
  private final long warmAt;
  private volatile long notBefore;
  private volatile int threads = 1;
  private long pause;
  private long credit;

  /**
   * With no delay before the first try, threads are shared whenever possible, whatever it costs.
   */
  SharingPolicy(long now, long delayNanos) {
    always = delayNanos == 0;
    warmAt = now + delayNanos;
    notBefore = now;
  }

  boolean sharesAlways() {
    return always;
  }

  /**
   * Whether a run is old enough to share threads that communicate. Before that, the JVM's compiler
   * needs the other core, and the slow code makes sharing look more useful than it will be.
   */
  boolean isWarm(long now) {
    return now - warmAt >= 0;
  }

  boolean allowsSharing(long now) {
    return always || now - notBefore >= 0;
  }

  /**
   * How many of its waiting threads a worker is to give away. One is often enough, as it draws the
   * threads that it talks to after it.
   */
  int threadsToGive(int waiting) {
    return Math.max(1, Math.min(threads, waiting / 2));
  }

  /** A worker has run out of threads, so long after its last transfer or report. */
  synchronized void ranOut(long now, long elapsed, long overhead) {
    threads = Math.min(MOST_THREADS, 4 * threads);
    settle(now, elapsed - (long) (OVERHEAD_WEIGHT * overhead) - TRANSFER_NANOS);
  }

  /**
   * A worker has run beside another for so long. Returns true if it is to give all its threads to
   * that other. Only one worker at a time is told so, or two could swap their threads.
   */
  synchronized boolean ranBeside(long now, long elapsed, long overhead) {
    if (always || !allowsSharing(now)) {
      return false;
    }
    boolean lost = settle(now, elapsed - (long) (OVERHEAD_WEIGHT * overhead));
    threads = lost ? 1 : threads;
    return lost;
  }

  /** Returns whether sharing has made a loss, and now pauses. */
  private boolean settle(long now, long gain) {
    credit += gain;
    if (credit >= MOST_CREDIT_NANOS) {
      credit = MOST_CREDIT_NANOS;
      pause /= 2;
    } else if (credit < 0) {
      credit = 0;
      pause = Math.min(LONGEST_PAUSE_NANOS, Math.max(SHORTEST_PAUSE_NANOS, 2 * pause));
      notBefore = now + pause;
      return true;
    }
    return false;
  }
}
