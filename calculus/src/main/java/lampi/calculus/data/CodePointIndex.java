package lampi.calculus.data;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Converts between positions in a text, which count code points, and Java's offsets. The indexes of
 * the long texts that were used last are kept, so that walking by position along one text, or along
 * a few side by side, takes linear time.
 */
final class CodePointIndex {
  private static final int SHORTEST_KEPT = 256;
  private static final int MOST_KEPT = 8;

  /** The most recently used comes first. */
  private static final ThreadLocal<List<CodePointIndex>> KEPT =
      ThreadLocal.withInitial(ArrayList::new);

  private final WeakReference<String> text;

  /** The positions of the code points that take two of Java's characters, in order. */
  private final int[] wide;

  private CodePointIndex(String text) {
    this.text = new WeakReference<>(text);
    wide = new int[text.length() - text.codePointCount(0, text.length())];
    for (int offset = 0, found = 0; found < wide.length; offset++) {
      if (Character.isSupplementaryCodePoint(text.codePointAt(offset))) {
        wide[found] = offset - found;
        found++;
      }
    }
  }

  private static CodePointIndex of(String text) {
    List<CodePointIndex> kept = KEPT.get();
    for (int i = 0; i < kept.size(); i++) {
      if (kept.get(i).text.refersTo(text)) {
        if (i > 0) {
          kept.add(0, kept.remove(i));
        }
        return kept.get(0);
      }
    }
    if (kept.size() == MOST_KEPT) {
      kept.remove(MOST_KEPT - 1);
    }
    kept.add(0, new CodePointIndex(text));
    return kept.get(0);
  }

  static int length(String text) {
    return text.length() < SHORTEST_KEPT
        ? text.codePointCount(0, text.length())
        : text.length() - of(text).wide.length;
  }

  /** The offset of a position, which is first brought within the text. */
  static int offset(String text, long wanted) {
    int length = length(text);
    int position = (int) Math.max(0, Math.min(wanted, length));
    if (length == text.length()) {
      return position;
    } else if (text.length() < SHORTEST_KEPT) {
      return text.offsetByCodePoints(0, position);
    }
    int found = Arrays.binarySearch(of(text).wide, position);
    return position + (found >= 0 ? found : ~found);
  }
}
