package lampi.calculus.text;

/** The characters of a source from {@code start} up to, and without, {@code end}. */
public record Span(Source source, int start, int end) {
  /** The span of generated code, which has no place in any source. */
  public static final Span NONE = new Span(new Source("", ""), 0, 0);

  /** Whether this is a place in a source. It is false for {@link #NONE}. */
  public boolean isKnown() {
    return !source.name().isEmpty();
  }

  /** Counted from 1. */
  public int line() {
    return source.lineAt(offset());
  }

  /** Counted from 1, in code points. A tab is one. */
  public int column() {
    return source.text().codePointCount(source.startOfLine(line()), offset()) + 1;
  }

  /** Such as {@code fib.lam:2:31}. */
  public String place() {
    return source.name() + ":" + line() + ":" + column();
  }

  /**
   * The place and the cause, the line, and carets under this span followed by the hint, which may
   * be empty. There is no final line end.
   */
  public String describe(String cause, String hint) {
    if (!isKnown()) {
      return hint.isEmpty() ? cause : cause + "\n  " + hint;
    }
    return place() + ": " + cause + "\n" + Excerpt.of(source, offset(), end, hint);
  }

  /** The same for a text that is accepted, but may not mean what its author meant. */
  public String note(String doubt, String hint) {
    return describe("note: " + doubt, hint);
  }

  private int offset() {
    return Math.max(0, Math.min(start, source.text().length()));
  }
}
