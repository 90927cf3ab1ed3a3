package lampi.checker;

import java.util.List;
import lampi.calculus.trace.Action;

/**
 * A trace that one side has. The other side has all of it but the last action.
 *
 * @param words what each action means
 * @param otherIsSilent whether any steps that the other side still makes there lead to no action
 * @param replayed whether the transition system confirmed it within its step limit
 */
public record Witness(
    Side side, List<Action> trace, List<String> words, boolean otherIsSilent, boolean replayed) {
  /** A trace of a transition system, whose actions have no meaning beyond themselves. */
  public static Witness ofProcess(Side side, List<Action> trace) {
    List<String> words =
        trace.stream()
            .map(it -> (it.isOutput() ? "it sends on " : "it receives on ") + it.channel())
            .toList();
    return new Witness(side, trace, words, true, true);
  }
}
