package lampi.calculus.data;

import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;

/** A text is not the value that it should be. The message gives the cause. */
public final class MalformedValue extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int offset;

  public MalformedValue(String cause, int offset) {
    super(cause, null, false, false);
    this.offset = offset;
  }

  /** Where in the text the fault is, in Java's characters. */
  public int offset() {
    return offset;
  }

  /** The error in the caret form, for a value that was read from the text of this source. */
  public BadInput in(Source source, String hint) {
    int start = Math.min(offset, source.text().length());
    Span place = new Span(source, start, Math.min(start + 1, source.text().length()));
    return new BadInput(place, String.valueOf(getMessage()), hint);
  }
}
