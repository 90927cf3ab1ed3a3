package lampi.cluster.protocol;

import lampi.cluster.transport.Transport;

/** Runs an action at the earliest of the times that it has been set to. A lock guards both. */
public final class Alarm {
  private static final long UNSET = Long.MAX_VALUE;

  private final Transport transport;
  private final Object lock;
  private final Runnable action;
  private long due = UNSET;

  public Alarm(Transport transport, Object lock, Runnable action) {
    this.transport = transport;
    this.lock = lock;
    this.action = action;
  }

  /** The caller holds the lock. */
  public void within(long nanos) {
    long time = transport.now() + nanos;
    if (due == UNSET || time - due < 0) {
      due = time;
      transport.schedule(Math.max(0, nanos), () -> ring(time));
    }
  }

  private void ring(long time) {
    synchronized (lock) {
      if (due == time) {
        due = UNSET;
        action.run();
      }
    }
  }
}
