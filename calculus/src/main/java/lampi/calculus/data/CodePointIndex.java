package lampi.calculus.data;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Converts between positions in a text, which count code points, and Java's offsets. The index of
 * the latest long text is kept, so that walking along a text by position takes linear time.
 */
final class CodePointIndex {
  private static final int SHORTEST_KEPT = 256;
  private static final ThreadLocal<@Nullable CodePointIndex> LATEST = new ThreadLocal<>();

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
    CodePointIndex index = LATEST.get();
    if (index == null || !index.text.refersTo(text)) {
      index = new CodePointIndex(text);
      LATEST.set(index);
    }
    return index;
  }

  static int length(String text) {
    return text.length() < SHORTEST_KEPT
        ? text.codePointCount(0, text.length())
        : text.length() - of(text).wide.length;
  }

  /** The offset of a position, which is first brought within the text. */
  static int offset(String text, long wanted) {
    int position = (int) Math.max(0, Math.min(wanted, length(text)));
    if (text.length() < SHORTEST_KEPT) {
      return text.offsetByCodePoints(0, position);
    }
    int found = Arrays.binarySearch(of(text).wide, position);
    return position + (found >= 0 ? found : ~found);
  }
}
