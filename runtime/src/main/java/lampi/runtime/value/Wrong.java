package lampi.runtime.value;

import lampi.calculus.text.Phrase;
import lampi.calculus.text.Span;

/** A thread of the program cannot go on. The message gives the cause. */
public final class Wrong extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Span span;

  public Wrong(String cause, Span span) {
    super(cause, null, false, false);
    this.span = span;
  }

  public static Wrong notAName(Object datum, Span span) {
    return new Wrong(
        "cannot apply " + Data.describe(datum) + ": it is neither a function nor a channel", span);
  }

  public static Wrong arity(int sent, int expected, Span span) {
    return new Wrong(
        "a message of " + Phrase.count(sent, "value") + " met an input that takes " + expected,
        span);
  }

  public Span span() {
    return span;
  }
}
