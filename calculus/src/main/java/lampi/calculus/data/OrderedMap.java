package lampi.calculus.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pcollections.TreePMap;

/** A persistent map, in the {@link Ordering} of its keys. A key holds no name; a value may. */
public final class OrderedMap extends Structure {
  /**
   * A map that is so many times smaller than another is looked up in it, and not walked beside it.
   */
  private static final int MUCH_SMALLER = 16;

  public static final OrderedMap EMPTY = new OrderedMap(TreePMap.empty(new Ordering()));

  private final TreePMap<Object, Object> entries;

  private OrderedMap(TreePMap<Object, Object> entries) {
    this.entries = entries;
  }

  /** From keys and values in turn. Of two equal keys, the later gives the value. */
  public static OrderedMap of(Object... keysAndValues) {
    List<Map.Entry<Object, Object>> entries = new ArrayList<>(keysAndValues.length / 2);
    for (int i = 0; i < keysAndValues.length; i += 2) {
      entries.add(Map.entry(keysAndValues[i], keysAndValues[i + 1]));
    }
    return from(entries, (earlier, later) -> later);
  }

  /**
   * From entries in any order, in a list that it changes. The function merges the values of equal
   * keys.
   */
  static OrderedMap from(List<Map.Entry<Object, Object>> entries, BinaryOperator<Object> merge) {
    entries.forEach(entry -> key(entry.getKey()));
    KeySort.sort(entries, Map.Entry::getKey);
    int kept = 0;
    for (int i = 0; i < entries.size(); i++) {
      Map.Entry<Object, Object> next = entries.get(i);
      Map.Entry<Object, Object> last = entries.get(Math.max(0, kept - 1));
      if (kept > 0 && Ordering.of(last.getKey(), next.getKey()) == 0) {
        entries.set(
            kept - 1, Map.entry(last.getKey(), merge.apply(last.getValue(), next.getValue())));
      } else {
        entries.set(kept++, next);
      }
    }
    return new OrderedMap(SortedEntries.tree(entries.subList(0, kept)));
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

  /** The list of the key's value, which is empty if the map lacks the key. */
  public Object lookup(Object key) {
    Object value = get(key);
    return value == null ? EmptyList.INSTANCE : new Cons(value, EmptyList.INSTANCE);
  }

  /** If an equal key is there, such as 1.0 for 1, that key stays. */
  public OrderedMap with(Object key, Object value) {
    return new OrderedMap(entries.plus(key(key), value));
  }

  public OrderedMap without(Object key) {
    return new OrderedMap(entries.minus(key(key)));
  }

  /**
   * The entries of both maps. The function gives the value of each key that both have, in their
   * order.
   */
  OrderedMap union(OrderedMap other, BinaryOperator<Object> shared) {
    if (other.isMuchSmallerThan(this)) {
      OrderedMap all = this;
      for (Map.Entry<Object, Object> entry : other.entries.entrySet()) {
        Object own = get(entry.getKey());
        all =
            all.with(
                entry.getKey(),
                own == null ? entry.getValue() : shared.apply(own, entry.getValue()));
      }
      return all;
    } else if (isMuchSmallerThan(other)) {
      return other.union(this, (right, left) -> shared.apply(left, right));
    }
    List<Map.Entry<Object, Object>> all = new ArrayList<>(size() + other.size());
    walkBeside(
        other,
        all::add,
        (left, right) ->
            all.add(Map.entry(left.getKey(), shared.apply(left.getValue(), right.getValue()))));
    return new OrderedMap(SortedEntries.tree(all));
  }

  /** For each key that both maps have, in order, the pair of its two values. */
  List<Tuple> common(OrderedMap other) {
    List<Tuple> shared = new ArrayList<>();
    if (isMuchSmallerThan(other) || other.isMuchSmallerThan(this)) {
      for (Object key : (size() < other.size() ? this : other).entries.keySet()) {
        Object left = get(key);
        Object right = other.get(key);
        if (left != null && right != null) {
          shared.add(Tuple.of(left, right));
        }
      }
    } else {
      walkBeside(
          other,
          alone -> {},
          (left, right) -> shared.add(Tuple.of(left.getValue(), right.getValue())));
    }
    return shared;
  }

  private boolean isMuchSmallerThan(OrderedMap other) {
    return size() < other.size() / MUCH_SMALLER;
  }

  /** Passes on the entries of both maps in order, those with equal keys as a pair. */
  private void walkBeside(
      OrderedMap other,
      Consumer<Map.Entry<Object, Object>> alone,
      BiConsumer<Map.Entry<Object, Object>, Map.Entry<Object, Object>> both) {
    List<Map.Entry<Object, Object>> left = new ArrayList<>(entries.entrySet());
    List<Map.Entry<Object, Object>> right = new ArrayList<>(other.entries.entrySet());
    int i = 0;
    int j = 0;
    while (i < left.size() || j < right.size()) {
      int order =
          i == left.size()
              ? 1
              : j == right.size() ? -1 : Ordering.of(left.get(i).getKey(), right.get(j).getKey());
      if (order == 0) {
        both.accept(left.get(i++), right.get(j++));
      } else {
        alone.accept(order < 0 ? left.get(i++) : right.get(j++));
      }
    }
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
