package lampi.runtime.routine;

import org.jspecify.annotations.Nullable;

/**
 * The future value of a parallel branch that another fiber has taken. The two fibers may be on
 * different workers, so its methods are synchronised.
 */
public final class Promise {
  private @Nullable Fiber producer;
  private @Nullable Object value;
  private @Nullable Fiber waiter;

  /** Records the fiber that is computing the value. */
  public synchronized void expect(Fiber fiber) {
    producer = fiber;
  }

  /** Returns the value or, until there is one, the fiber that is computing it. */
  public synchronized @Nullable Object state() {
    return value == null ? producer : value;
  }

  /** Stores the value, and returns the fiber that was waiting for it, or null if none was. */
  public synchronized @Nullable Fiber keep(Object answer) {
    value = answer;
    producer = null;
    return waiter;
  }

  /**
   * The value, if it is there. Otherwise this gives null and holds the fiber, which the caller of
   * {@link #keep} must schedule.
   */
  public synchronized @Nullable Object await(Fiber fiber) {
    if (value == null) {
      waiter = fiber;
    }
    return value;
  }

  /** The fiber that waits for the value, until there is one. */
  public synchronized @Nullable Fiber waiter() {
    return value == null ? waiter : null;
  }
}
