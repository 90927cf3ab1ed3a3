package lampi.checker;

import java.util.concurrent.CancellationException;

/** A check was interrupted. */
public final class CheckInterrupted extends CancellationException {
  private static final long serialVersionUID = 1;

  private final int depth;

  CheckInterrupted(int depth) {
    this.depth = depth;
  }

  /** How deep the two programs had been seen to agree. */
  public int depth() {
    return depth;
  }
}
