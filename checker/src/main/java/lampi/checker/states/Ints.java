package lampi.checker.states;

import java.util.Arrays;

/** A list of unboxed integers. Hot paths keep one and fill it again for each state. */
public final class Ints {
  public static final int[] NONE = {};

  private int[] items = new int[16];
  private int size;

  /** The numbers from 0 up to, and without, the count. */
  public static int[] upTo(int count) {
    int[] all = count == 0 ? NONE : new int[count];
    Arrays.setAll(all, i -> i);
    return all;
  }

  /** The first place of a value in an array, or -1. */
  public static int indexOf(int[] items, int value) {
    for (int i = 0; i < items.length; i++) {
      if (items[i] == value) {
        return i;
      }
    }
    return -1;
  }

  /** Replaces each name by its entry in a table. A negative name is a new one, and stays. */
  public static int[] renamed(int[] names, int[] table) {
    int[] renamed = names.length == 0 ? NONE : new int[names.length];
    for (int i = 0; i < names.length; i++) {
      renamed[i] = names[i] < 0 ? names[i] : table[names[i]];
    }
    return renamed;
  }

  public static long mix(long a, long b) {
    long mixed = (a * 0x9E3779B97F4A7C15L + b + 1) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 29);
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int value) {
    items[index] = value;
  }

  public void add(int value) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = value;
  }

  public void addAll(int[] values) {
    for (int value : values) {
      add(value);
    }
  }

  /** The first place of a value, which is added at the end if it is missing. */
  public int place(int value) {
    for (int i = 0; i < size; i++) {
      if (items[i] == value) {
        return i;
      }
    }
    add(value);
    return size - 1;
  }

  public int pop() {
    return items[--size];
  }

  public void clear() {
    size = 0;
  }

  /** Keeps only the first so many. */
  public void truncate(int count) {
    size = count;
  }

  /** Makes it so many copies of one value. */
  public void fill(int count, int value) {
    reserve(count);
    Arrays.fill(items, 0, count, value);
  }

  public void copy(Ints other) {
    reserve(other.size);
    System.arraycopy(other.items, 0, items, 0, size);
  }

  public boolean sameAs(Ints other) {
    return Arrays.equals(items, 0, size, other.items, 0, other.size);
  }

  public int[] toArray() {
    return size == 0 ? NONE : Arrays.copyOf(items, size);
  }

  int hash() {
    long hash = size;
    for (int i = 0; i < size; i++) {
      hash = hash * 0x9E3779B97F4A7C15L + items[i];
    }
    return (int) (mix(hash, hash >>> 32) >>> 32);
  }

  private void reserve(int count) {
    if (items.length < count) {
      items = new int[2 * count];
    }
    size = count;
  }
}
