package lampi.runtime.value;

import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * A restriction, a prefix, a choice or a call in the program.
 *
 * @param index its number, which is the same on every node
 * @param channel the text of the name that it binds or uses; empty for a choice
 * @param choice for a branch, the choice that it belongs to
 */
public record Place(int index, Kind kind, String channel, Span span, @Nullable Place choice) {
  /** Where a message from the context comes from. */
  public static final Place CONTEXT = new Place(-1, Kind.OUTPUT, "", Span.NONE, null);

  /** Where the answer of a function comes from. */
  public static final Place ANSWER = new Place(-2, Kind.OUTPUT, "", Span.NONE, null);

  /** Where the answer of a branch that has left for another node is awaited. That is no step. */
  public static final Place JOIN = new Place(-3, Kind.IDLE_INPUT, "", Span.NONE, null);

  /**
   * What stands at a place. An idle place belongs to a server, a thunk or a spare copy of a
   * replicated process, so a thread that waits there at the end of a run is not stuck.
   */
  public enum Kind {
    NAME,
    /** The restriction of a name that has a replicated input. */
    SERVED_NAME,
    OUTPUT,
    IDLE_OUTPUT,
    INPUT,
    IDLE_INPUT,
    REPLICATED_INPUT,
    CHOICE,
    IDLE_CHOICE
  }

  public boolean isOutput() {
    return kind == Kind.OUTPUT || kind == Kind.IDLE_OUTPUT;
  }

  public boolean isReplicated() {
    return kind == Kind.REPLICATED_INPUT;
  }

  /** Whether a thread that still waits here at the end of a run is stuck. */
  public boolean blocks() {
    return kind == Kind.OUTPUT || kind == Kind.INPUT || kind == Kind.CHOICE;
  }

  public boolean isContext() {
    return index == CONTEXT.index;
  }

  public boolean isJoin() {
    return index == JOIN.index;
  }
}
