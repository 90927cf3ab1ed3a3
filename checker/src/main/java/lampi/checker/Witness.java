package lampi.checker;

import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.trace.Action;

/**
 * A trace that one side has. The other side has all of it but the last action.
 *
 * @param words what each action means
 * @param otherIsSilent whether any steps that the other side still makes there lead to no action
 * @param replayed whether the transition system confirmed it within its step limit
 * @param given the data that both sides have in place of some free variables
 */
public record Witness(
    Side side,
    List<Action> trace,
    List<String> words,
    boolean otherIsSilent,
    boolean replayed,
    Map<Name, Datum> given) {
  public Witness(
      Side side, List<Action> trace, List<String> words, boolean otherIsSilent, boolean replayed) {
    this(side, trace, words, otherIsSilent, replayed, Map.of());
  }

  public Experiment experiment() {
    return new Experiment(given, trace);
  }

  /** A trace of a transition system, whose actions have no meaning beyond themselves. */
  public static Witness ofProcess(Side side, List<Action> trace) {
    List<String> words =
        trace.stream()
            .map(it -> (it.isOutput() ? "it sends on " : "it receives on ") + it.channel())
            .toList();
    return new Witness(side, trace, words, true, true);
  }
}
