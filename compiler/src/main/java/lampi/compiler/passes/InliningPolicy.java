package lampi.compiler.passes;

/**
 * Decides which functions the {@link Simplifier} may copy. A copy is worth most where it meets a
 * function as its argument, or gives one as its result. A budget for each round keeps the growth of
 * the program linear, and ends the unfolding of a term such as {@code (\x. x x) (\x. x x)}.
 */
final class InliningPolicy {
  private static final int TINY = 8;
  private static final int SMALL = 40;
  private static final int LARGEST_SPECIALISED = 150;
  private static final int DEEPEST = 12;

  /** A function that grew beyond this would take the JVM long to compile. */
  private static final int LARGEST_CALLER = 200;

  private int budget;

  /** How many copies stand around the code at hand. */
  int depth;

  InliningPolicy(int programSize) {
    budget = 1000 + programSize / 4;
  }

  /** Whether the body of a function that has one call may move there. */
  boolean mayMove(int callerSize, int ownSize) {
    return ownSize <= TINY || callerSize + ownSize <= LARGEST_CALLER;
  }

  boolean mayInline(KnownFunction callee, int callerSize, boolean isHigherOrder) {
    return callee.isSimplified
        && !callee.isRecursive
        && callee.size <= (isHigherOrder ? SMALL : TINY)
        && mayMove(callerSize, callee.size)
        && spend(callee.size);
  }

  boolean maySpecialise(KnownFunction callee) {
    return callee.size <= LARGEST_SPECIALISED && spend(callee.size);
  }

  private boolean spend(int size) {
    if (depth >= DEEPEST || size > budget) {
      return false;
    }
    budget -= size;
    return true;
  }
}
