package lampi.checker.bisimulation;

import lampi.checker.Side;

/** The relations between processes, each given by how a side may answer a move of the other. */
public enum ProcessRelation {
  /** By the same transition. */
  STRONG,
  /** By the same action, with any internal steps around it. An internal step needs no answer. */
  WEAK,
  /** As for weak bisimilarity, but the right takes at least as many internal steps as the left. */
  EXPANSION;

  /** Whether this side may add internal steps to its answer. */
  public boolean mayAddSteps(Side defender) {
    return this == WEAK || (this == EXPANSION && defender == Side.RIGHT);
  }

  /** Whether this side may answer an internal step by staying as it is. */
  boolean mayStay(Side defender) {
    return this == WEAK || (this == EXPANSION && defender == Side.LEFT);
  }

  /** A sentence that says whether it holds. */
  String claim(boolean holds) {
    if (this == EXPANSION) {
      return holds
          ? "The right is an expansion of the left."
          : "The right is no expansion of the left.";
    }
    return "The processes are "
        + (holds ? "" : "not ")
        + (this == STRONG ? "strongly" : "weakly")
        + " bisimilar.";
  }
}
