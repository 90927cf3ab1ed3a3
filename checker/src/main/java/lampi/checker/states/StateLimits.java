package lampi.checker.states;

import lampi.calculus.lts.SearchBudget;
import lampi.calculus.lts.TransitionSystem;

/**
 * How far a search through the states of a process may go.
 *
 * @param states how many it may keep. This also sets its budget of work
 * @param pairs how many pairs of states a bisimulation game may keep
 * @param calls how many constants a thread may call before it reaches its prefixes
 * @param depth how many transitions from the start it may look
 */
public record StateLimits(long states, long pairs, long calls, long depth) {
  /** With this limit on states, the shapes of threads get the usual {@link SearchBudget}. */
  private static final long USUAL_STATES = 5_000_000;

  /** The system with these limits on its unfoldings. */
  public TransitionSystem appliedTo(TransitionSystem system, SearchBudget budget) {
    return system.withSteps(calls).withBudget(budget);
  }

  /** A budget for the data in one search. */
  public SearchBudget newBudget() {
    return SearchBudget.forLimit(states, USUAL_STATES);
  }
}
