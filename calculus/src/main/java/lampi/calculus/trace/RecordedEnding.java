package lampi.calculus.trace;

import java.util.Locale;

/** How a recorded run ended, with a detail in words that may be empty. */
public record RecordedEnding(Reason reason, String detail) {
  /** The kinds of ending. */
  public enum Reason {
    /** The run gave its result, or the context did all that it was to do. */
    DONE,
    /** Threads still wait, or the process refused an action of the script. */
    STUCK,
    /** Steps, time or memory ran out. */
    LIMIT,
    /** The program went wrong. */
    WRONG,
    INTERRUPTED,
    /** The cluster failed, or lampi did. */
    FAILED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static final RecordedEnding DONE = new RecordedEnding(Reason.DONE, "");

  @Override
  public String toString() {
    return detail.isEmpty() ? reason.toString() : reason + ": " + detail;
  }
}
