package lampi.check;

import java.util.List;
import lampi.calculus.trace.Action;
import lampi.checker.Side;

/**
 * The result of testing a verdict against the running processes.
 *
 * @param onlyByEta whether the verdict is a no for trees that differ only by η, in which case the
 *     traces must agree
 */
public record Confirmation(List<Trial> trials, boolean onlyByEta) {
  /** The confirmation of an unknown verdict, for which there is nothing to test. */
  public static final Confirmation NONE = new Confirmation(List.of(), false);

  /** Whether a trial agrees with the verdict, from best to worst. */
  public enum Agreement {
    CONFIRMS,
    /** A limit was reached, or a process with internal choices chose differently. */
    INCONCLUSIVE,
    /** The checker or the runtime is wrong. */
    CONTRADICTS
  }

  /**
   * A trace that was played against one side.
   *
   * @param origin where the trace comes from, in words
   * @param performed how many of its actions the side did, or -1 if it could not be played
   * @param remark in parentheses, that a thread was dropped or went wrong; or empty
   */
  public record Trial(
      String origin,
      List<Action> trace,
      Side side,
      int performed,
      String remark,
      Agreement agreement) {}

  /** The worst agreement among the trials. */
  public Agreement agreement() {
    return trials.stream()
        .map(Trial::agreement)
        .max(Agreement::compareTo)
        .orElse(Agreement.INCONCLUSIVE);
  }
}
