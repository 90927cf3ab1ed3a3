package lampi.calculus.data;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The persistent tree of a map, in the {@link Ordering} of its keys. It is Adams's weight-balanced
 * tree with the parameters of Haskell's {@code Data.Map}. A change makes one node for each level,
 * and shares the rest.
 */
final class SearchTree {
  /** Neither side of a node weighs more than so many times the other. */
  private static final int MOST_IMBALANCE = 3;

  /**
   * One rotation is enough if the heavy side's inner half weighs less than so many outer halves.
   */
  private static final int SINGLE_ROTATION_RATIO = 2;

  /** The only tree without entries. It is its own two sides, and its key and value mean nothing. */
  static final SearchTree EMPTY = new SearchTree();

  final Object key;
  final Object value;
  final SearchTree left;
  final SearchTree right;
  final int size;

  private SearchTree() {
    key = EmptyList.INSTANCE;
    value = EmptyList.INSTANCE;
    left = this;
    right = this;
    size = 0;
  }

  private SearchTree(Object key, Object value, SearchTree left, SearchTree right) {
    this.key = key;
    this.value = value;
    this.left = left;
    this.right = right;
    size = left.size + 1 + right.size;
  }

  /** The keys must be in strictly rising order. */
  static SearchTree of(List<Map.Entry<Object, Object>> entries) {
    return of(entries, 0, entries.size());
  }

  private static SearchTree of(List<Map.Entry<Object, Object>> entries, int from, int to) {
    if (from == to) {
      return EMPTY;
    }
    int middle = (from + to) >>> 1;
    Map.Entry<Object, Object> entry = entries.get(middle);
    return new SearchTree(
        entry.getKey(), entry.getValue(), of(entries, from, middle), of(entries, middle + 1, to));
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** The commonest keys are compared here, where the JVM is sure to inline the comparison. */
  private int compareWithKey(Object other) {
    return other instanceof Long a && key instanceof Long b
        ? Long.compare(a, b)
        : Ordering.of(other, key);
  }

  @Nullable Object get(Object wanted) {
    for (SearchTree tree = this; !tree.isEmpty(); ) {
      int order = tree.compareWithKey(wanted);
      if (order == 0) {
        return tree.value;
      }
      tree = order < 0 ? tree.left : tree.right;
    }
    return null;
  }

  /** If an equal key is there, that key stays. */
  SearchTree with(Object newKey, Object newValue) {
    if (isEmpty()) {
      return new SearchTree(newKey, newValue, this, this);
    }
    int order = compareWithKey(newKey);
    if (order == 0) {
      return new SearchTree(key, newValue, left, right);
    }
    SearchTree changed = (order < 0 ? left : right).with(newKey, newValue);
    return between(order < 0 ? changed : left, order < 0 ? right : changed);
  }

  /** Gives this very tree if it lacks the key. */
  SearchTree without(Object unwanted) {
    if (isEmpty()) {
      return this;
    }
    int order = compareWithKey(unwanted);
    if (order == 0) {
      return right.isEmpty() ? left : right.first().between(left, right.withoutFirst());
    }
    SearchTree side = order < 0 ? left : right;
    SearchTree changed = side.without(unwanted);
    return changed.size == side.size
        ? this
        : between(order < 0 ? changed : left, order < 0 ? right : changed);
  }

  /** The node with the least key. */
  SearchTree first() {
    return left.isEmpty() ? this : left.first();
  }

  /** The node with the greatest key. */
  SearchTree last() {
    return right.isEmpty() ? this : right.last();
  }

  private SearchTree withoutFirst() {
    return left.isEmpty() ? right : between(left.withoutFirst(), right);
  }

  /**
   * This node's entry between two sides, which were in balance until one gained or lost an entry.
   */
  private SearchTree between(SearchTree less, SearchTree greater) {
    if (greater.weight() > MOST_IMBALANCE * less.weight()) {
      return rotatedLeft(less, greater);
    } else if (less.weight() > MOST_IMBALANCE * greater.weight()) {
      return rotatedRight(less, greater);
    }
    return over(less, greater);
  }

  private SearchTree rotatedLeft(SearchTree light, SearchTree heavy) {
    SearchTree inner = heavy.left;
    return inner.weight() < SINGLE_ROTATION_RATIO * heavy.right.weight()
        ? heavy.over(over(light, inner), heavy.right)
        : inner.over(over(light, inner.left), heavy.over(inner.right, heavy.right));
  }

  private SearchTree rotatedRight(SearchTree heavy, SearchTree light) {
    SearchTree inner = heavy.right;
    return inner.weight() < SINGLE_ROTATION_RATIO * heavy.left.weight()
        ? heavy.over(heavy.left, over(inner, light))
        : inner.over(heavy.over(heavy.left, inner.left), over(inner.right, light));
  }

  /** This node's entry over other sides. */
  private SearchTree over(SearchTree less, SearchTree greater) {
    return new SearchTree(key, value, less, greater);
  }

  private long weight() {
    return size + 1L;
  }

  /** Passes on each key with its value, in order. */
  void forEach(BiConsumer<Object, Object> action) {
    for (SearchTree tree = this; !tree.isEmpty(); tree = tree.right) {
      tree.left.forEach(action);
      action.accept(tree.key, tree.value);
    }
  }
}
