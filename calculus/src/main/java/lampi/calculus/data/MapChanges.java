package lampi.calculus.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What makes one map of another: the keys to remove, and then the keys and values to put, in turn.
 *
 * <p>Versions of a persistent map share most of their trees, so their changes can be found without
 * reading them whole.
 */
public record MapChanges(List<Object> removed, List<Object> put) {
  /** Comparing two nodes of a trie takes about as long as comparing so many entries of a tree. */
  private static final int NODE_COST = 4;

  /** The changes, or null if there are more than {@code most}, or the maps share too little. */
  public static @Nullable MapChanges between(OrderedMap before, OrderedMap after, int most) {
    MapChanges changes = new MapChanges(new ArrayList<>(), new ArrayList<>());
    int left = changes.compareTries(before.trie, after.trie, 0, most);
    if (left < 0) {
      return null;
    }
    Cursor old = new Cursor(before);
    Cursor now = new Cursor(after);
    while (!(old.isDone() && now.isDone())) {
      if (!old.tree.isEmpty() && old.tree == now.tree) {
        old.tree = SearchTree.EMPTY;
        now.tree = SearchTree.EMPTY;
      } else if (!old.tree.isEmpty() || !now.tree.isEmpty()) {
        (old.tree.size >= now.tree.size ? old : now).descend();
      } else if (--left < 0) {
        return null;
      } else {
        changes.compareNext(old, now);
      }
    }
    return changes;
  }

  /**
   * Adds the changes between two tries whose indexes begin at {@code first}. Each change and each
   * pair of nodes that differ is taken from the allowance, and what is left of that is returned.
   */
  @SuppressWarnings("ReferenceEquality")
  private int compareTries(IndexTrie old, IndexTrie now, long first, int allowance) {
    if (old == now) {
      return allowance;
    } else if (old.shift != now.shift) {
      return old.shift < now.shift
          ? compareTries(old.raised(), now, first, allowance)
          : compareTries(old, now.raised(), first, allowance);
    }
    int left = allowance - NODE_COST;
    for (int rest = old.digits | now.digits; rest != 0 && left >= 0; rest &= rest - 1) {
      int digit = Integer.numberOfTrailingZeros(rest);
      long key = first + ((long) digit << old.shift);
      Object value = now.child(digit);
      if (old.shift > 0) {
        left = compareTries(old.below(digit), now.below(digit), key, left);
      } else if (value == null) {
        removed.add(key);
        left--;
      } else if (value != old.child(digit)) {
        put.add(key);
        put.add(value);
        left--;
      }
    }
    return left;
  }

  @SuppressWarnings("ReferenceEquality") // Equal values may differ, as 1 and 1.0 do.
  private void compareNext(Cursor old, Cursor now) {
    int order = old.isDone() ? 1 : now.isDone() ? -1 : Ordering.of(old.key(), now.key());
    SearchTree gone = order <= 0 ? old.next() : null;
    SearchTree come = order >= 0 ? now.next() : null;
    boolean sameKey = gone != null && come != null && gone.key == come.key;
    if (gone != null && !sameKey) {
      removed.add(gone.key);
    }
    if (come != null && (gone == null || !sameKey || gone.value != come.value)) {
      put.add(come.key);
      put.add(come.value);
    }
  }

  /** Throws {@link Undefined} if a key holds a name. */
  public OrderedMap applyTo(OrderedMap before) {
    OrderedMap map = before;
    for (Object key : removed) {
      map = map.without(key);
    }
    for (int i = 0; i < put.size(); i += 2) {
      map = map.with(put.get(i), put.get(i + 1));
    }
    return map;
  }

  /** The rest of a map in order: a whole subtree, and then entries with their right sides. */
  private static final class Cursor {
    private final Deque<SearchTree> ancestors = new ArrayDeque<>();
    SearchTree tree;

    Cursor(OrderedMap map) {
      tree = map.tree;
    }

    boolean isDone() {
      return tree.isEmpty() && ancestors.isEmpty();
    }

    void descend() {
      ancestors.push(tree);
      tree = tree.left;
    }

    Object key() {
      return ancestors.element().key;
    }

    SearchTree next() {
      SearchTree node = ancestors.pop();
      tree = node.right;
      return node;
    }
  }
}
