package lampi.checker;

/**
 * How far a check may go.
 *
 * @param steps for one node of a tree, or between two actions of a trace
 * @param pairs of terms or of states, in all
 * @param depth the levels of a tree, or the actions of a trace
 */
public record CheckLimits(long steps, int pairs, int depth) {}
