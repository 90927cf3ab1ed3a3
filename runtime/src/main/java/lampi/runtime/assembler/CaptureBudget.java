package lampi.runtime.assembler;

/**
 * Keeps assembly linear in the size of the program. A closure copies the names that it uses, so n
 * nested closures that each use n names cost n². Each closure therefore adds a few captures to a
 * budget, and spends as many as it has. A program that exceeds the budget is assembled with chained
 * closures instead.
 */
final class CaptureBudget {
  /** The closures of the program capture too much to copy. */
  static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exceeded() {
      super(null, null, false, false);
    }
  }

  private static final int PER_CLOSURE = 16;

  private long left = 2_000_000;

  /** Accounts for one closure. */
  void spend(int captures) {
    left += PER_CLOSURE - captures;
    if (left < 0) {
      throw new Exceeded();
    }
  }
}
