package lampi.cluster.codec;

import java.util.ArrayList;
import java.util.List;

/**
 * Numbers objects by identity, from 0. For the millions of cells of a long list it is quicker than
 * an {@code IdentityHashMap}: its table holds no references for the collector to scan, and it grows
 * without reading the objects again.
 */
public final class IdentityNumbers {
  public static final int ABSENT = -1;

  private final List<Object> objects = new ArrayList<>();

  /** Open addressing, at most half full. An entry is a hash and a number plus one, or else 0. */
  private long[] table = new long[8];

  public int size() {
    return objects.size();
  }

  public Object get(int number) {
    return objects.get(number);
  }

  public int numberOf(Object object) {
    int hash = System.identityHashCode(object);
    for (int slot = first(hash); table[slot] != 0; slot = after(slot)) {
      int number = (int) table[slot] - 1;
      if ((int) (table[slot] >>> Integer.SIZE) == hash && objects.get(number) == object) {
        return number;
      }
    }
    return ABSENT;
  }

  /** Gives the next number to an object that has none. */
  public int add(Object object) {
    if (2 * objects.size() >= table.length) {
      long[] old = table;
      table = new long[2 * old.length];
      for (long entry : old) {
        if (entry != 0) {
          put(entry);
        }
      }
    }
    objects.add(object);
    put((long) System.identityHashCode(object) << Integer.SIZE | objects.size());
    return objects.size() - 1;
  }

  private void put(long entry) {
    int slot = first((int) (entry >>> Integer.SIZE));
    while (table[slot] != 0) {
      slot = after(slot);
    }
    table[slot] = entry;
  }

  private int first(int hash) {
    return hash & (table.length - 1);
  }

  private int after(int slot) {
    return (slot + 1) & (table.length - 1);
  }
}
