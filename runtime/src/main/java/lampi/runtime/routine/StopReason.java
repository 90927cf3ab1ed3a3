package lampi.runtime.routine;

import lampi.runtime.value.Place;

/** Why the interpreter let go of a fiber. */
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
   * The fiber's next instruction calls a name that is not a closure. The call must then be sent as
   * a message, so its continuation escapes: it becomes a real name instead of a frame. The fiber is
   * left before that instruction, and may be run again elsewhere.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Escapes(Object channel, Object[] values, Place place) implements StopReason {}
}
