package lampi.calculus.text;

/** The user's input is at fault. The message is complete: place, cause and next step. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInput(String message) {
    super(message);
  }

  /** An error in the caret form. The hint may be empty. */
  public BadInput(Span span, String cause, String hint) {
    this(span.describe(cause, hint));
  }
}
