package lampi.runtime.machine;

import lampi.runtime.value.Place;

/** Counts the threads that wait at each place, for the report of a run that ends stuck. */
public interface WaitingCounter {
  /** Notes that a thread has begun ({@code +1}) or ceased ({@code -1}) to wait at this place. */
  void countWaiting(Place place, int change);
}
