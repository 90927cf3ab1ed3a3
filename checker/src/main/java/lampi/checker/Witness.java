package lampi.checker;

import java.util.List;
import lampi.calculus.trace.Action;

/**
 * A trace that one side has. The other side has all of it but the last action.
 *
 * @param words what each action means
 * @param replayed whether the transition system bore it out within its step limit
 */
public record Witness(Side side, List<Action> trace, List<String> words, boolean replayed) {}
