package lampi.calculus.text;

/** One line of a source, cut to fit a terminal, with carets under a part of it. */
final class Excerpt {
  /** How many characters are shown before the carets, and from the first caret on. */
  private static final int REACH = 72;

  private static final String INDENT = "  ";

  private Excerpt() {}

  static String of(Source source, int start, int end, String hint) {
    String text = source.text();
    int line = source.lineAt(start);
    int first = source.startOfLine(line);
    int last = source.endOfLine(line);
    int from = start - first > REACH ? boundary(text, start - REACH / 2) : first;
    int to = last - start > REACH ? boundary(text, start + REACH) : last;
    int stop = Math.max(start, Math.min(end, to));

    String before = INDENT + (from > first ? "…" : "") + visible(text.substring(from, start));
    String marked = visible(text.substring(start, stop));
    String after = visible(text.substring(stop, to)) + (to < last ? "…" : "");
    String carets = " ".repeat(width(before)) + "^".repeat(Math.max(1, width(marked)));
    return (before + marked + after).stripTrailing()
        + "\n"
        + (hint.isEmpty() ? carets : carets + " " + hint);
  }

  /** The offset itself, unless that would split a surrogate pair. */
  private static int boundary(String text, int offset) {
    return Character.isLowSurrogate(text.charAt(offset)) ? offset - 1 : offset;
  }

  /** Turns tabs into spaces, and leaves no control character that a terminal would act on. */
  private static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (c == '\t') {
        shown.append(INDENT);
      } else if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
        shown.append('\uFFFD');
      } else {
        shown.appendCodePoint(c);
      }
    }
    return shown.toString();
  }

  private static int width(String text) {
    return text.codePoints().map(Excerpt::cells).sum();
  }

  /** The cells that a terminal gives a character: none for an accent, two for CJK and emoji. */
  private static int cells(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        Character.isIdeographic(c)
            || (c >= 0x3000 && c <= 0x30FF)
            || (c >= 0xAC00 && c <= 0xD7A3)
            || (c >= 0xFF01 && c <= 0xFF60)
            || (c >= 0x1F300 && c <= 0x1FAFF);
    return wide ? 2 : 1;
  }
}
