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
    Side side, List<Action> trace, List<String> words, boolean otherIsSilent, boolean replayed) {}
