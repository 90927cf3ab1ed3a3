package lampi.calculus.text;

import java.util.StringJoiner;

/**
 * Text as a label in Graphviz's DOT. Graphviz refuses a string of over 16,384 bytes and a node of
 * over 65,535 points, so a long label is broken into lines, each a string of its own.
 */
public final class DotLabel {
  private static final int LINE = 200;
  private static final int MOST_LINES = 1_000;

  private DotLabel() {}

  /** If a label is still too tall, it is cut, and ends with the number of characters left out. */
  public static String label(String text) {
    int[] letters = text.codePoints().toArray();
    int shown = Math.min(letters.length, LINE * MOST_LINES);
    StringJoiner lines = new StringJoiner("\\n\" +\n    \"", "\"", "\"");
    for (int start = 0; start < shown; start += LINE) {
      String line = new String(letters, start, Math.min(LINE, shown - start));
      lines.add(line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"));
    }
    if (shown < letters.length) {
      lines.add("… and " + Phrases.count(letters.length - shown, "more character"));
    }
    return lines.toString();
  }
}
