package lampi.calculus.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort by the {@link Ordering} of keys. Comparing two texts mostly waits for memory. So
 * where the keys are many texts, their first letters are packed into integers and those are sorted,
 * which leaves only the texts that begin alike to be compared.
 */
final class KeySort {
  private static final int FEWEST_PACKED = 512;
  private static final int INDEX_BITS = 22;
  private static final int LETTERS = 6;

  /** A letter takes seven bits. This code stands for every letter from here on. */
  private static final int LAST_LETTER = 127;

  private KeySort() {}

  static <T> void sort(List<T> items, Function<T, Object> key) {
    Comparator<T> order = (a, b) -> Ordering.of(key.apply(a), key.apply(b));
    long[] packed = pack(items, key);
    if (packed == null) {
      items.sort(order);
      return;
    }
    Arrays.sort(packed);
    List<T> unsorted = new ArrayList<>(items);
    for (int start = 0, end = 0; start < packed.length; start = end) {
      for (;
          end < packed.length && packed[end] >> INDEX_BITS == packed[start] >> INDEX_BITS;
          end++) {
        items.set(end, unsorted.get((int) packed[end] & ((1 << INDEX_BITS) - 1)));
      }
      if (end - start > 1) {
        items.subList(start, end).sort(order);
      }
    }
  }

  /** Each key's first letters and then its index, or null if the keys do not suit that. */
  private static <T> long @Nullable [] pack(List<T> items, Function<T, Object> key) {
    if (items.size() < FEWEST_PACKED || items.size() > 1 << INDEX_BITS) {
      return null;
    }
    long[] packed = new long[items.size()];
    for (int i = 0; i < packed.length; i++) {
      if (!(key.apply(items.get(i)) instanceof String text)) {
        return null;
      }
      long letters = 0;
      int letter = 0;
      for (int at = 0; at < LETTERS; at++) {
        // What follows an unknown letter must not decide the order.
        letter =
            letter == LAST_LETTER
                ? letter
                : at < text.length() ? Math.min(text.charAt(at), LAST_LETTER) : 0;
        letters = (letters << 7) | letter;
      }
      packed[i] = ((letters << INDEX_BITS) | i) + Long.MIN_VALUE;
    }
    return packed;
  }
}
