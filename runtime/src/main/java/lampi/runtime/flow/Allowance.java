package lampi.runtime.flow;

/**
 * Keeps compilation linear. Handlers copy what they capture, so n of them nested, each with n free
 * names, would cost n². Each handler earns a few captures; a program that needs far more is run
 * with linked frames instead.
 */
public final class Allowance {
  /** The program's handlers capture too much to copy. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exceeded() {
      super(null, null, false, false);
    }
  }

  private static final int PER_HANDLER = 16;

  private long left = 2_000_000;

  /** Accounts for one handler. */
  public void spend(int captures) {
    left += PER_HANDLER - captures;
    if (left < 0) {
      throw new Exceeded();
    }
  }
}
