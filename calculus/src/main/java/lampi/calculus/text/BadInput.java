package lampi.calculus.text;

/** The user's input is at fault. The message is complete: place, cause and next step. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInput(String message) {
    super(message);
  }
}
