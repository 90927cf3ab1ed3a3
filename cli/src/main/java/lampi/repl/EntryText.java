package lampi.repl;

import java.util.Arrays;
import lampi.calculus.data.TextLiteral;

/** Finds the REPL's own punctuation in an entry, where a text or a structure may hold the same. */
public final class EntryText {

  private EntryText() {}

  /** The entry with {@code _} for each character inside a text literal, so offsets are kept. */
  public static String masked(String entry) {
    char[] letters = entry.toCharArray();
    int quote = entry.indexOf('"');
    while (quote >= 0) {
      int end = TextLiteral.end(entry, quote, entry.length());
      if (end >= 0) {
        Arrays.fill(letters, quote + 1, end - 1, '_');
      } else {
        end = entry.indexOf('\n', quote);
      }
      quote = end < 0 ? -1 : entry.indexOf('"', end);
    }
    return new String(letters);
  }

  /** The offset of the first comma outside all brackets and texts, or -1 if there is none. */
  public static int comma(String entry) {
    String code = masked(entry);
    int depth = 0;
    for (int i = 0; i < code.length(); i++) {
      char c = code.charAt(i);
      if (c == ',' && depth <= 0) {
        return i;
      }
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
    }
    return -1;
  }
}
