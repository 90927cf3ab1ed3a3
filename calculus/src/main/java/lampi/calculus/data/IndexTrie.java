package lampi.calculus.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The persistent trie in which a map keeps the keys that are small natural numbers, which are
 * called indexes here. Each level takes five bits of an index, the highest first. So a map that
 * serves as an array or as a table of numbered things is at most four levels deep, and compares no
 * keys.
 */
final class IndexTrie {
  static final int NO_INDEX = -1;
  static final int BITS = 5;
  static final IndexTrie EMPTY = new IndexTrie(0, 0, new Object[0], 0);

  /** Larger keys tend to lie far apart, and each would then need several nodes of its own. */
  private static final int LIMIT = 1 << (4 * BITS);

  private static final int LAST_DIGIT = (1 << BITS) - 1;

  /** How many bits of an index are left for the levels below. */
  final int shift;

  /** A bit for each digit that has a child. */
  final int digits;

  /**
   * The children in the order of their digits. They are values at the lowest level, or else tries.
   */
  private final Object[] children;

  final int size;

  private IndexTrie(int shift, int digits, Object[] children, int size) {
    this.shift = shift;
    this.digits = digits;
    this.children = children;
    this.size = size;
  }

  /** The index that a key is equal to, as 2 and 2.0 are to 2, or {@link #NO_INDEX}. */
  static int indexOf(Object key) {
    if (key instanceof Long n) {
      return n >= 0 && n < LIMIT ? n.intValue() : NO_INDEX;
    }
    return key instanceof Double x && x >= 0 && x < LIMIT && x == Math.rint(x)
        ? x.intValue()
        : NO_INDEX;
  }

  /** Gives null for {@link #NO_INDEX} too. */
  @Nullable Object get(int index) {
    if (!reaches(index)) {
      return null;
    }
    for (IndexTrie node = this; ; ) {
      Object child = node.child(node.digit(index));
      if (child == null || node.shift == 0) {
        return child;
      }
      node = (IndexTrie) child;
    }
  }

  @Nullable Object child(int digit) {
    return (digits & (1 << digit)) == 0 ? null : children[position(digit)];
  }

  IndexTrie with(int index, Object value) {
    IndexTrie root = this;
    while (!root.reaches(index)) {
      root = root.raised();
    }
    return root.put(index, value);
  }

  /** The same entries under one more level. */
  IndexTrie raised() {
    return size == 0
        ? emptyAt(shift + BITS)
        : new IndexTrie(shift + BITS, 1, new Object[] {this}, size);
  }

  private static IndexTrie emptyAt(int shift) {
    return new IndexTrie(shift, 0, EMPTY.children, 0);
  }

  /** The child of a level that is not the lowest, which is empty if the digit has none. */
  IndexTrie below(int digit) {
    return child(digit) instanceof IndexTrie trie ? trie : emptyAt(shift - BITS);
  }

  private IndexTrie put(int index, Object value) {
    int digit = digit(index);
    if (shift == 0) {
      return withChild(digit, value, child(digit) == null ? size + 1 : size);
    }
    IndexTrie old = below(digit);
    IndexTrie changed = old.put(index, value);
    return withChild(digit, changed, size - old.size + changed.size);
  }

  /** The trie must have the index. */
  IndexTrie without(int index) {
    int digit = digit(index);
    if (shift > 0 && below(digit).size > 1) {
      return withChild(digit, below(digit).without(index), size - 1);
    }
    int at = position(digit);
    Object[] fewer = new Object[children.length - 1];
    System.arraycopy(children, 0, fewer, 0, at);
    System.arraycopy(children, at + 1, fewer, at, fewer.length - at);
    return new IndexTrie(shift, digits & ~(1 << digit), fewer, size - 1);
  }

  private IndexTrie withChild(int digit, Object child, int newSize) {
    int at = position(digit);
    Object[] copy;
    if ((digits & (1 << digit)) != 0) {
      copy = children.clone();
    } else {
      copy = Arrays.copyOf(children, children.length + 1);
      System.arraycopy(children, at, copy, at + 1, children.length - at);
    }
    copy[at] = child;
    return new IndexTrie(shift, digits | (1 << digit), copy, newSize);
  }

  private boolean reaches(int index) {
    return index >>> shift <= LAST_DIGIT;
  }

  private int digit(int index) {
    return (index >>> shift) & LAST_DIGIT;
  }

  private int position(int digit) {
    return Integer.bitCount(digits & ((1 << digit) - 1));
  }

  /** Passes on each key with its value, in order. */
  void forEach(BiConsumer<Object, Object> action) {
    forEach(0, action);
  }

  private void forEach(long first, BiConsumer<Object, Object> action) {
    for (int rest = digits, at = 0; rest != 0; rest &= rest - 1, at++) {
      long key = first + ((long) Integer.numberOfTrailingZeros(rest) << shift);
      if (shift == 0) {
        action.accept(key, children[at]);
      } else {
        ((IndexTrie) children[at]).forEach(key, action);
      }
    }
  }

  /** The keys must be indexes, in strictly rising order. */
  static IndexTrie of(List<Map.Entry<Object, Object>> entries) {
    if (entries.isEmpty()) {
      return EMPTY;
    }
    int last = indexOf(entries.get(entries.size() - 1).getKey());
    int highestBit = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(last | 1);
    return of(entries, highestBit / BITS * BITS);
  }

  private static IndexTrie of(List<Map.Entry<Object, Object>> entries, int shift) {
    List<Object> children = new ArrayList<>();
    int digits = 0;
    for (int from = 0, to = 0; from < entries.size(); from = to) {
      int prefix = indexOf(entries.get(from).getKey()) >>> shift;
      while (to < entries.size() && indexOf(entries.get(to).getKey()) >>> shift == prefix) {
        to++;
      }
      digits |= 1 << (prefix & LAST_DIGIT);
      children.add(
          shift == 0 ? entries.get(from).getValue() : of(entries.subList(from, to), shift - BITS));
    }
    return new IndexTrie(shift, digits, children.toArray(), entries.size());
  }
}
