package lampi.calculus.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A persistent map, in the {@link Ordering} of its keys. A key holds no name; a value may.
 *
 * <p>The keys that are small natural numbers are in a trie, and all others are in a tree. A float
 * is always in the tree, so a search for 2 looks there too, where it may find 2.0.
 */
public final class OrderedMap extends Structure {
  /**
   * A map that is so many times smaller than another is looked up in it, and not walked beside it.
   */
  private static final int MUCH_SMALLER = 16;

  public static final OrderedMap EMPTY = new OrderedMap(IndexTrie.EMPTY, SearchTree.EMPTY);

  final IndexTrie trie;
  final SearchTree tree;

  private OrderedMap(IndexTrie trie, SearchTree tree) {
    this.trie = trie;
    this.tree = tree;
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
    return ofSorted(entries.subList(0, kept));
  }

  /** The keys must be in strictly rising order. */
  private static OrderedMap ofSorted(List<Map.Entry<Object, Object>> entries) {
    List<Map.Entry<Object, Object>> indexed = new ArrayList<>();
    List<Map.Entry<Object, Object>> others = new ArrayList<>();
    for (Map.Entry<Object, Object> entry : entries) {
      (isIndex(entry.getKey()) ? indexed : others).add(entry);
    }
    return new OrderedMap(IndexTrie.of(indexed), SearchTree.of(others));
  }

  private static boolean isIndex(Object key) {
    return key instanceof Long && IndexTrie.indexOf(key) != IndexTrie.NO_INDEX;
  }

  /** Gives its argument, or throws {@link Undefined} if that cannot be a key. */
  static Object key(Object key) {
    if (!Values.isData(key)) {
      throw new Undefined("a function or channel cannot be in the key of a map");
    }
    return key;
  }

  public int size() {
    return trie.size + tree.size;
  }

  public @Nullable Object get(Object key) {
    Object value = trie.get(IndexTrie.indexOf(key));
    return value != null ? value : tree.get(key(key));
  }

  /** The list of the key's value, which is empty if the map lacks the key. */
  public Object lookup(Object key) {
    Object value = get(key);
    return value == null ? EmptyList.INSTANCE : new Cons(value, EmptyList.INSTANCE);
  }

  /** If an equal key is there, such as 1.0 for 1, that key stays. */
  public OrderedMap with(Object key, Object value) {
    int index = IndexTrie.indexOf(key);
    return (isIndex(key) ? tree.get(key) == null : trie.get(index) != null)
        ? new OrderedMap(trie.with(index, value), tree)
        : new OrderedMap(trie, tree.with(key(key), value));
  }

  public OrderedMap without(Object key) {
    int index = IndexTrie.indexOf(key);
    return trie.get(index) != null
        ? new OrderedMap(trie.without(index), tree)
        : new OrderedMap(trie, tree.without(key(key)));
  }

  /**
   * The entries of both maps. The function gives the value of each key that both have, in their
   * order.
   */
  OrderedMap union(OrderedMap other, BinaryOperator<Object> shared) {
    if (other.isMuchSmallerThan(this)) {
      OrderedMap all = this;
      for (Map.Entry<Object, Object> entry : other.entries()) {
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
    return ofSorted(all);
  }

  /** For each key that both maps have, in order, the pair of its two values. */
  List<Tuple> common(OrderedMap other) {
    List<Tuple> shared = new ArrayList<>();
    if (isMuchSmallerThan(other) || other.isMuchSmallerThan(this)) {
      for (Object key : (size() < other.size() ? this : other).keys()) {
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
    List<Map.Entry<Object, Object>> left = entries();
    List<Map.Entry<Object, Object>> right = other.entries();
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

  /** Passes on each key with its value, in order. */
  public void forEach(BiConsumer<Object, Object> action) {
    if (trie.size == 0 || tree.isEmpty()) {
      trie.forEach(action);
      tree.forEach(action);
      return;
    }
    // The sort finds the two runs, and only merges them.
    List<Map.Entry<Object, Object>> all = new ArrayList<>(size());
    trie.forEach((key, value) -> all.add(Map.entry(key, value)));
    tree.forEach((key, value) -> all.add(Map.entry(key, value)));
    all.sort(Map.Entry.comparingByKey(new Ordering()));
    all.forEach(entry -> action.accept(entry.getKey(), entry.getValue()));
  }

  /** What a function makes of each key and its value, in order, in a new list. */
  <T> List<T> toList(BiFunction<Object, Object, T> element) {
    List<T> list = new ArrayList<>(size());
    forEach((key, value) -> list.add(element.apply(key, value)));
    return list;
  }

  List<Map.Entry<Object, Object>> entries() {
    return toList(Map::entry);
  }

  /** Keys sort by their kinds, so if the first and the last are texts, all are. */
  boolean hasOnlyTextKeys() {
    return trie.size == 0
        && (tree.isEmpty()
            || (tree.first().key instanceof String && tree.last().key instanceof String));
  }

  List<Object> keys() {
    return toList((key, value) -> key);
  }

  @Override
  public Object[] parts() {
    List<Object> parts = new ArrayList<>(2 * size());
    forEach(
        (key, value) -> {
          parts.add(key);
          parts.add(value);
        });
    return parts.toArray();
  }

  @Override
  public OrderedMap withParts(Object[] parts) {
    return of(parts);
  }
}
