package lampi;

import org.jspecify.annotations.Nullable;

/**
 * A run or a call has no result. The message gives the place and the cause. If a Java function
 * threw, its exception is the cause of this one.
 */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Ending ending;

  RunException(Ending ending, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.ending = ending;
  }

  /** How it ended, which is never {@link Ending#DONE}. */
  public Ending ending() {
    return ending;
  }
}
