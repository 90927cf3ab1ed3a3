package lampi.check;

import java.util.List;
import lampi.calculus.trace.Action;
import lampi.checker.Side;

/**
 * What the runtime made of a verdict.
 *
 * @param onlyByEta whether the verdict is a no that traces cannot see, so that they must agree
 */
public record Confirmation(List<Trial> trials, boolean onlyByEta) {
  /** That of an unknown. */
  public static final Confirmation NONE = new Confirmation(List.of(), false);

  /** How a trial bears on the verdict, from best to worst. */
  public enum Bearing {
    CONFIRMS,
    /** A limit came first, or a process with internal choices made other ones. */
    INCONCLUSIVE,
    /** The checker or the runtime is wrong. */
    CONTRADICTS
  }

  /**
   * A trace that was played against one side.
   *
   * @param origin where the trace comes from, in words
   * @param performed how many of its actions the side did
   * @param remark in parentheses, that a thread was dropped or went wrong; or empty
   */
  public record Trial(
      String origin,
      List<Action> trace,
      Side side,
      int performed,
      String remark,
      Bearing bearing) {}

  /** That of the worst trial. */
  public Bearing bearing() {
    return trials.stream().map(Trial::bearing).max(Bearing::compareTo).orElse(Bearing.INCONCLUSIVE);
  }
}
