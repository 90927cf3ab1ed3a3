package lampi.calculus.lts;

import java.util.List;
import lampi.calculus.trace.Action;

/** Whether a sequence of actions is a trace of a program. */
public sealed interface Replay {
  /** It is. */
  record Accepted() implements Replay {}

  /**
   * It is not.
   *
   * @param index the first action that cannot be done, counted from 0
   * @param possible ground actions that can be done in its place
   */
  record Refused(int index, List<Action> possible) implements Replay {}

  /** The actions before this index can be done, and the limit came before an answer for it. */
  record Unknown(int index) implements Replay {}
}
