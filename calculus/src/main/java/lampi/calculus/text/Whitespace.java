package lampi.calculus.text;

/** What separates tokens, in every language that lampi reads. */
public final class Whitespace {
  private Whitespace() {}

  /** White space, with the no-break and zero-width kinds that come along with pasted text. */
  public static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  /**
   * The first position past white space and comments, or one from {@code to} on if nothing else
   * comes before that. A comment runs from {@code --} or {@code #} to the end of its line.
   */
  public static int skip(String text, int from, int to) {
    int at = from;
    while (at < to) {
      char c = text.charAt(at);
      if (c == '#' || (c == '-' && text.startsWith("--", at))) {
        int lineEnd = text.indexOf('\n', at);
        at = lineEnd < 0 ? text.length() : lineEnd;
      } else if (isBlank(c)) {
        at++;
      } else {
        break;
      }
    }
    return at;
  }
}
