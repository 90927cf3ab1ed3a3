package lampi.run;

import java.time.Duration;
import lampi.context.OutputBuffer;
import lampi.runtime.threads.Daemons;
import org.jspecify.annotations.Nullable;

/**
 * Stops the thread that drives a run, by interrupting it: on request, when its time is up, or when
 * its output cannot be written. Meanwhile it flushes that output.
 */
final class Watchdog {
  /** Why a run was stopped. */
  enum Cause {
    REQUEST,
    TIMEOUT,
    OUTPUT
  }

  private static final long FLUSH_MILLIS = 20;

  private @Nullable Thread driver;
  private @Nullable Cause cause;
  private @Nullable RuntimeException outputFault;
  private boolean released;

  /** Watches the calling thread, until {@link #release}. A timeout of zero means no limit. */
  synchronized void watch(Duration timeout) {
    driver = Thread.currentThread();
    if (cause != null) {
      driver.interrupt();
    }
    if (!timeout.isZero()) {
      Daemons.start("lampi-timeout", () -> stopAfter(timeout));
    }
  }

  /** This has a thread of its own, since a flush blocks for as long as a pager does not read. */
  void keepFlushing(OutputBuffer out) {
    Daemons.start("lampi-flush", () -> flushOften(out));
  }

  synchronized void stop(Cause why) {
    if (cause == null && !released) {
      cause = why;
      if (driver != null) {
        driver.interrupt();
      }
    }
  }

  /** Ends the watch. The calling thread is no longer interrupted, and will not be. */
  synchronized void release() {
    released = true;
    notifyAll();
    Thread.interrupted();
  }

  /** Why the run was stopped. If its output failed, this throws that fault. */
  synchronized Cause cause() {
    if (outputFault != null) {
      throw outputFault;
    }
    return cause == null ? Cause.REQUEST : cause;
  }

  private void flushOften(OutputBuffer out) {
    try {
      while (lastsFor(FLUSH_MILLIS)) {
        out.flush();
      }
    } catch (RuntimeException e) {
      synchronized (this) {
        outputFault = e;
        stop(Cause.OUTPUT);
      }
    }
  }

  private void stopAfter(Duration timeout) {
    if (lastsFor(timeout.toMillis())) {
      stop(Cause.TIMEOUT);
    }
  }

  /** Waits that long or until the watch ends. Returns whether the watch is still on. */
  private synchronized boolean lastsFor(long millis) {
    long start = System.nanoTime();
    try {
      for (long left = millis; left > 0 && !released; ) {
        wait(left);
        left = millis - (System.nanoTime() - start) / 1_000_000;
      }
    } catch (InterruptedException e) {
      return false;
    }
    return !released;
  }
}
