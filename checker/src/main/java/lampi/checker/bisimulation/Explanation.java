package lampi.checker.bisimulation;

import java.util.List;
import java.util.Optional;
import lampi.calculus.lts.SearchBudget;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.lts.WeakState;
import lampi.calculus.trace.Action;
import lampi.checker.CheckVerdict;
import lampi.checker.Side;
import lampi.checker.WinningStrategy;
import lampi.checker.Witness;
import lampi.checker.states.Effort;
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
    ThreadTable table = space.table;
    Effort effort = space.effort;
    String claim = game.relation.claim(false);
    String traces = "  The search for a trace that shows it was given up.";
    try {
      TraceSearch search = new TraceSearch(game.graph, table, effort);
      CheckVerdict.No byTraces =
          effort.attempt(
              ALLOWANCE,
              () ->
                  search
                      .from(game.start)
                      .map(
                          it ->
                              new CheckVerdict.No(
                                  claim + " Their traces differ." + fault(space, it),
                                  List.of(),
                                  Optional.of(it)))
                      .orElseGet(
                          () ->
                              byMoves(game, table, effort, claim + " Their traces are the same.")));
      return byTraces != null ? byTraces : byMoves(game, table, effort, claim + traces);
    } catch (Undecided | SearchBudget.Exhausted limit) {
      return byMoves(game, table, effort, claim + traces);
    }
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

  private static CheckVerdict.No byMoves(
      Game game, ThreadTable table, Effort effort, String reason) {
    WinningStrategy strategy =
        new StrategyReader(game, table, effort.unlimited()).read(game.start, 0);
    return new CheckVerdict.No(reason, List.of(), Optional.empty(), strategy);
  }
}
