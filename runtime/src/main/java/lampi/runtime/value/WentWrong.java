package lampi.runtime.value;

import lampi.calculus.data.Values;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;

/** A thread of the program cannot go on. The message gives the cause. */
public final class WentWrong extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Span span;

  public WentWrong(String cause, Span span) {
    super(cause, null, false, false);
    this.span = span;
  }

  public static WentWrong notAName(Object datum, Span span) {
    return new WentWrong(
        "cannot apply " + Values.describe(datum) + ": it is neither a function nor a channel",
        span);
  }

  public static WentWrong arity(int sent, int expected, Span span) {
    return new WentWrong(
        "a message of " + Phrases.count(sent, "value") + " met an input that takes " + expected,
        span);
  }

  public Span span() {
    return span;
  }
}
