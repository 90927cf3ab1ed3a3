package lampi.calculus.data;

import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pcollections.TreePMap;

/** A persistent map, in the {@link Ordering} of its keys. A key holds no name; a value may. */
public final class OrderedMap extends Structure {
  private static final Comparator<Object> BY_KEY = new Ordering();

  public static final OrderedMap EMPTY = new OrderedMap(TreePMap.empty(BY_KEY));

  private final TreePMap<Object, Object> entries;

  private OrderedMap(TreePMap<Object, Object> entries) {
    this.entries = entries;
  }

  /** From keys and values in turn. Of two equal keys, the later gives the value. */
  public static OrderedMap of(Object... keysAndValues) {
    SortedMap<Object, Object> sorted = builder();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      sorted.put(key(keysAndValues[i]), keysAndValues[i + 1]);
    }
    return copyOf(sorted);
  }

  /** An empty table for {@link #copyOf}, which is quicker to fill than a persistent map. */
  static SortedMap<Object, Object> builder() {
    return new TreeMap<>(BY_KEY);
  }

  static OrderedMap copyOf(SortedMap<Object, Object> builder) {
    return new OrderedMap(TreePMap.fromSortedMap(builder));
  }

  /** Gives its argument, or throws {@link Undefined} if that cannot be a key. */
  static Object key(Object key) {
    if (!Values.isData(key)) {
      throw new Undefined("a function or channel cannot be in the key of a map");
    }
    return key;
  }

  public int size() {
    return entries.size();
  }

  public @Nullable Object get(Object key) {
    return entries.get(key(key));
  }

  /** If an equal key is there, such as 1.0 for 1, that key stays. */
  public OrderedMap with(Object key, Object value) {
    return new OrderedMap(entries.plus(key(key), value));
  }

  public OrderedMap without(Object key) {
    return new OrderedMap(entries.minus(key(key)));
  }

  /** The entries, in order. They cannot be changed. */
  public SortedMap<Object, Object> entries() {
    return entries;
  }

  @Override
  public Object[] parts() {
    Object[] parts = new Object[2 * size()];
    int at = 0;
    for (Map.Entry<Object, Object> entry : entries.entrySet()) {
      parts[at++] = entry.getKey();
      parts[at++] = entry.getValue();
    }
    return parts;
  }

  @Override
  public OrderedMap withParts(Object[] parts) {
    return of(parts);
  }
}
