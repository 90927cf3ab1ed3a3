package lampi.run;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import lampi.context.CallSession;
import lampi.runtime.threads.Daemons;

/**
 * Closes the session of a call whose time is up. All calls share one thread, since a {@link
 * Watchdog} would take longer to start than most calls take.
 */
final class CallTimer {
  private static final ScheduledThreadPoolExecutor CLOCK = clock();

  /**
   * The clock's thread is woken whenever its queue gets a new head, which would cost as much as a
   * call. So cancelled timers stay in the queue, ahead of the new ones, until there are so many.
   */
  private static final int CANCELS_PER_PURGE = 256;

  private static final AtomicInteger CANCELS = new AtomicInteger();

  private final Future<?> expiry;
  private boolean cancelled;
  private boolean expired;

  CallTimer(Duration time, CallSession session) {
    expiry =
        CLOCK.schedule(
            () -> expire(session), TimeUnit.NANOSECONDS.convert(time), TimeUnit.NANOSECONDS);
  }

  private static ScheduledThreadPoolExecutor clock() {
    var clock = new ScheduledThreadPoolExecutor(1, Daemons.named("lampi-call-timer"));

    clock.setKeepAliveTime(1, TimeUnit.MINUTES);
    clock.allowCoreThreadTimeOut(true);
    return clock;
  }

  /** Closing waits for the session's actors, which must not delay the timers of other calls. */
  private synchronized void expire(CallSession session) {
    if (!cancelled) {
      expired = true;
      Daemons.start("lampi-timeout", session::close);
    }
  }

  synchronized boolean hasExpired() {
    return expired;
  }

  /** Returns false if it is too late, so that the session is being closed. */
  synchronized boolean cancel() {
    cancelled = true;
    expiry.cancel(false);
    if (CANCELS.incrementAndGet() % CANCELS_PER_PURGE == 0) {
      CLOCK.purge();
    }
    return !expired;
  }
}
