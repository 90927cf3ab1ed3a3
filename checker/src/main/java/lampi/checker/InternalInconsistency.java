package lampi.checker;

/** Two parts of lampi disagree. It is never the user's fault, and no verdict is given. */
public final class InternalInconsistency extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InternalInconsistency(String message) {
    super(message);
  }
}
