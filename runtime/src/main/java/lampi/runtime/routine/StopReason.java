package lampi.runtime.routine;

import lampi.runtime.value.Place;

/** Why a fiber has stopped running. */
public sealed interface StopReason {
  /** The reasons that carry no data. */
  enum Plain implements StopReason {
    /** It has no frame left, and holds its result. */
    FINISHED,
    /** It ran out of fuel or reached the end of its turn, and can go on. */
    GAVE_WAY,
    /** It waits for a promise or a thunk, which will wake it. */
    PARKED
  }

  /**
   * The fiber has called a name that is not a closure. The call must then be sent as a message, so
   * its continuation escapes: it becomes a real name instead of a frame. The frames of the fiber
   * wait for the answer.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Escapes(Object channel, Object[] values, Place place) implements StopReason {}
}
