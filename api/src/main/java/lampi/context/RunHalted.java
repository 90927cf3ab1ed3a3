package lampi.context;

import lampi.calculus.text.Span;
import lampi.runtime.session.Outcome;
import org.jspecify.annotations.Nullable;

/** A run has ended without its result. The message is a hint, and may be empty. */
public final class RunHalted extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Outcome outcome;

  RunHalted(Outcome outcome) {
    this(outcome, "");
  }

  RunHalted(Outcome outcome, String hint) {
    this(outcome, hint, null);
  }

  /** The cause is what a Java function threw. */
  RunHalted(Outcome outcome, String hint, @Nullable Throwable cause) {
    super(hint, cause, false, false);
    this.outcome = outcome;
  }

  /** The result is not of the form that was asked for. */
  static RunHalted wrongShape(String cause, String hint) {
    return new RunHalted(new Outcome.Wrong(cause, Span.NONE), hint);
  }

  public Outcome outcome() {
    return outcome;
  }

  public String hint() {
    return String.valueOf(getMessage());
  }
}
