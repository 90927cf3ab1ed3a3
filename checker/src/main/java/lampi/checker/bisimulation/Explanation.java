package lampi.checker.bisimulation;

import java.util.List;
import java.util.Optional;
import lampi.calculus.lts.SearchBudget;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.lts.WeakState;
import lampi.calculus.trace.Action;
import lampi.checker.CheckVerdict;
import lampi.checker.Side;
import lampi.checker.WinningStrategy;
import lampi.checker.Witness;
import lampi.checker.states.StateSpace;
import lampi.checker.states.Undecided;

/**
 * Says why a game was lost: by a trace if one is found soon, and otherwise by the winning moves.
 */
final class Explanation {
  /** The work of the search for a trace. */
  private static final long ALLOWANCE = 5_000_000;

  private static final long STEPS_TO_FAULT = 2_000;

  private Explanation() {}

  /** The policy of the space must be frozen. No limit that this meets changes the verdict. */
  static CheckVerdict.No of(Game game, StateSpace space) {
    CheckVerdict.No explained;
    try {
      explained = space.effort.attempt(ALLOWANCE, () -> afterTraceSearch(game, space));
    } catch (Undecided | SearchBudget.Exhausted limit) {
      explained = null;
    }
    return explained != null
        ? explained
        : byMoves(game, space, "The search for a trace that shows it was given up.");
  }

  private static CheckVerdict.No afterTraceSearch(Game game, StateSpace space) {
    Optional<Witness> trace =
        new TraceSearch(game.graph, space.table, space.effort).from(game.start);
    if (trace.isEmpty()) {
      return byMoves(game, space, "Their traces are the same.");
    }
    String reason =
        game.relation.claim(false) + " Their traces differ." + fault(space, trace.get());
    return new CheckVerdict.No(reason, List.of(), trace);
  }

  /**
   * A sentence on the thread that goes wrong, if one does in the side that lacks the last action.
   */
  private static String fault(StateSpace space, Witness witness) {
    if (space.doubt().isEmpty()) {
      return "";
    }
    Side side = witness.side().other();
    TransitionSystem system = space.table.system(side.ordinal()).withSteps(STEPS_TO_FAULT);
    Optional<WeakState> state = Optional.of(system.initial());
    for (Action action : witness.trace().subList(0, witness.trace().size() - 1)) {
      state = state.flatMap(it -> it.after(action));
    }
    return state
        .flatMap(WeakState::fault)
        .map(it -> " The " + side + " goes wrong on the way: " + it + ".")
        .orElse("");
  }

  private static CheckVerdict.No byMoves(Game game, StateSpace space, String aboutTraces) {
    String reason = game.relation.claim(false) + " " + aboutTraces;
    WinningStrategy strategy =
        new StrategyReader(game, space.table, space.effort.unlimited()).read(game.start, 0);
    return new CheckVerdict.No(reason, List.of(), Optional.empty(), strategy);
  }
}
