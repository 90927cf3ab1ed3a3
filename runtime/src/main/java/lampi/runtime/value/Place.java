package lampi.runtime.value;

import lampi.calculus.text.Span;

/**
 * A restriction, a prefix or a call in the program.
 *
 * @param index its number, which is the same on every node
 * @param channel the text of the name that it binds or uses
 */
public record Place(int index, Kind kind, String channel, Span span) {
  /** Where a message from the context comes from. */
  public static final Place CONTEXT = new Place(-1, Kind.OUTPUT, "", Span.NONE);

  /** Where the answer of a function comes from. */
  public static final Place ANSWER = new Place(-2, Kind.OUTPUT, "", Span.NONE);

  /** What stands at a place. */
  public enum Kind {
    NAME,
    /** The restriction of a name that has a replicated input. */
    SERVED_NAME,
    OUTPUT,
    INPUT,
    /** The input of a server or a thunk, at which a waiting thread is idle and not stuck. */
    IDLE_INPUT,
    REPLICATED_INPUT
  }

  public boolean isReplicated() {
    return kind == Kind.REPLICATED_INPUT;
  }

  /** Whether a thread that still waits here at the end of a run is stuck. */
  public boolean blocks() {
    return kind == Kind.OUTPUT || kind == Kind.INPUT;
  }

  @SuppressWarnings("ReferenceEquality") // There is only one.
  public boolean isContext() {
    return this == CONTEXT;
  }
}
