package lampi.checker.bisimulation;

import java.util.List;
import java.util.Optional;
import lampi.calculus.lts.SearchBudget;
import lampi.calculus.lts.ThreadTable;
import lampi.checker.CheckVerdict;
import lampi.checker.WinningStrategy;
import lampi.checker.states.Effort;
import lampi.checker.states.Undecided;

/**
 * Says why a game was lost: by a trace if one is found soon, and otherwise by the winning moves.
 */
final class Explanation {
  /** The work of the search for a trace. */
  private static final long ALLOWANCE = 20_000_000;

  private Explanation() {}

  /**
   * The policy of the game's space must be frozen. No limit that this meets changes the verdict.
   */
  static CheckVerdict.No of(Game game, ThreadTable table, Effort effort) {
    String claim = game.relation.claim(false);
    String traces = " No short trace tells them apart.";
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
                                  claim + " Their traces differ.", List.of(), Optional.of(it)))
                      .orElseGet(
                          () ->
                              byMoves(game, table, effort, claim + " Their traces are the same.")));
      return byTraces != null ? byTraces : byMoves(game, table, effort, claim + traces);
    } catch (Undecided | SearchBudget.Exhausted limit) {
      return byMoves(game, table, effort, claim + traces);
    }
  }

  private static CheckVerdict.No byMoves(
      Game game, ThreadTable table, Effort effort, String reason) {
    WinningStrategy strategy =
        new StrategyReader(game, table, effort.unlimited()).read(game.start, 0);
    return new CheckVerdict.No(reason, List.of(), Optional.empty(), strategy);
  }
}
