package lampi.checker.bisimulation;

import lampi.checker.states.Moves;
import lampi.checker.states.NamedGraph;

/** A graph whose states are all at hand. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record ListedGraph(int[][] allEdges, boolean[][] allSendable, Moves moves) implements NamedGraph {
  int size() {
    return allEdges.length;
  }

  @Override
  public int[] edges(int state) {
    return allEdges[state];
  }

  @Override
  public boolean[] sendable(int state) {
    return allSendable[state];
  }
}
