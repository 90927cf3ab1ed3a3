package lampi.runtime.session;

import java.util.List;
import lampi.calculus.text.Span;
import lampi.runtime.value.WentWrong;

/**
 * Why {@link Session#settle} returned. The session stays usable when it is quiescent or out of
 * steps, and when a thread has gone wrong, which drops that thread alone.
 */
public sealed interface Outcome {
  /**
   * No further step is possible.
   *
   * @param waiting the threads that are stuck; idle servers and unread messages are not among them
   */
  record Quiescent(List<Waiting> waiting) implements Outcome {}

  /** The steps are used up. The run is paused, and goes on at the next {@code settle}. */
  record OutOfSteps() implements Outcome {}

  /** The heap is full. */
  record OutOfMemory() implements Outcome {}

  /** {@link Session#close} was called. */
  record Cancelled() implements Outcome {}

  /** The program went wrong, as by dividing by zero. */
  record Wrong(String cause, Span span) implements Outcome {
    public static Wrong of(WentWrong thrown) {
      return new Wrong(String.valueOf(thrown.getMessage()), thrown.span());
    }
  }

  /**
   * The cluster lost a part of the run and could not recover it. A program without state may be
   * started again on the same runner.
   */
  record Lost(String node, String cause) implements Outcome {
    public String describe() {
      return node + " was lost (" + cause + ")";
    }
  }

  /**
   * So many threads wait at one prefix, or at one choice.
   *
   * @param channel the subject of a prefix, as the program spells it
   * @param branches for a choice, the branches that those threads offer; empty for a prefix
   */
  record Waiting(
      String channel, boolean sending, Span span, long threads, List<Waiting> branches) {}
}
