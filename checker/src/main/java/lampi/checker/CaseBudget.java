package lampi.checker;

/**
 * Bounds the work on the cases of unknown numbers. A recursion on one has a case for each depth,
 * and each case takes longer than the last, so counting pairs would not end it soon.
 */
final class CaseBudget {
  private static final int PAIRS_FOR_A_CASE = 8;
  private static final int FEW_CASES = 200;
  private static final long STEPS_FOR_A_PAIR = 100;
  private static final long NODES_FOR_A_STEP = 4;

  private final int longestPath;
  private long steps;

  CaseBudget(CheckLimits limits) {
    longestPath = Math.max(FEW_CASES, limits.pairs() / PAIRS_FOR_A_CASE);
    steps = Math.max(STEPS_FOR_A_PAIR * limits.pairs(), limits.steps());
  }

  /** Whether to look at a pair below so many cases. */
  boolean allows(int cases) {
    return cases == 0 || (cases <= longestPath && !isSpent());
  }

  /** A step with a long number makes many nodes, and counts for more. */
  void spend(long taken, long nodesMade) {
    steps -= Math.max(taken, nodesMade / NODES_FOR_A_STEP);
  }

  boolean isSpent() {
    return steps < 0;
  }
}
