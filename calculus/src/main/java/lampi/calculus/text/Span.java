package lampi.calculus.text;

/** The characters of a source from {@code start} up to, and without, {@code end}. */
public record Span(Source source, int start, int end) {
  /** The place of whatever no one wrote. */
  public static final Span NONE = new Span(new Source("", ""), 0, 0);
}
