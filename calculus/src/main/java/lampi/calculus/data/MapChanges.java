package lampi.calculus.data;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcollections.TreePMap;

/**
 * What makes one map of another: the keys to remove, and then the keys and values to put, in turn.
 *
 * <p>Versions of a persistent map share most of their trees, so their changes can be found without
 * reading them whole. PCollections does not show its trees, so this class reads them by reflection.
 * Where that is refused, no changes are ever found, which costs only time.
 */
public record MapChanges(List<Object> removed, List<Object> put) {
  /** The fields of a map and of a node of its tree. A node is also an entry. */
  private record Fields(Field root, Field left, Field right, Field size) {}

  private static final @Nullable Fields FIELDS = findFields();

  /** The changes, or null if there are more than {@code most}, or the maps share too little. */
  public static @Nullable MapChanges between(OrderedMap before, OrderedMap after, int most) {
    if (FIELDS == null) {
      return null;
    }
    MapChanges changes = new MapChanges(new ArrayList<>(), new ArrayList<>());
    Cursor old = new Cursor(FIELDS, before);
    Cursor now = new Cursor(FIELDS, after);
    for (int left = most; !(old.isDone() && now.isDone()); ) {
      if (old.tree != null && old.tree == now.tree) {
        old.tree = null;
        now.tree = null;
      } else if (old.tree != null || now.tree != null) {
        (old.treeSize() >= now.treeSize() ? old : now).descend();
      } else if (--left < 0) {
        return null;
      } else {
        changes.compareNext(old, now);
      }
    }
    return changes;
  }

  @SuppressWarnings("ReferenceEquality") // Equal values may differ, as 1 and 1.0 do.
  private void compareNext(Cursor old, Cursor now) {
    int order = old.isDone() ? 1 : now.isDone() ? -1 : Ordering.of(old.key(), now.key());
    Map.Entry<?, ?> gone = order <= 0 ? old.next() : null;
    Map.Entry<?, ?> come = order >= 0 ? now.next() : null;
    boolean sameKey = gone != null && come != null && gone.getKey() == come.getKey();
    if (gone != null && !sameKey) {
      removed.add(gone.getKey());
    }
    if (come != null && (gone == null || !sameKey || gone.getValue() != come.getValue())) {
      put.add(come.getKey());
      put.add(come.getValue());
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

  private static @Nullable Fields findFields() {
    try {
      Field root = TreePMap.class.getDeclaredField("tree");
      Class<?> node = root.getType();
      Field[] all = {
        root,
        node.getDeclaredField("left"),
        node.getDeclaredField("right"),
        node.getDeclaredField("size")
      };
      return Arrays.stream(all).allMatch(Field::trySetAccessible)
          ? new Fields(all[0], all[1], all[2], all[3])
          : null;
    } catch (NoSuchFieldException e) {
      return null;
    }
  }

  /**
   * The rest of a map in order: a whole subtree, if any, and then entries with their right sides.
   */
  private static final class Cursor {
    private final Fields fields;
    private final Deque<Map.Entry<?, ?>> ancestors = new ArrayDeque<>();
    @Nullable Object tree;

    Cursor(Fields fields, OrderedMap map) {
      this.fields = fields;
      enter(read(fields.root(), map.entries()));
    }

    boolean isDone() {
      return tree == null && ancestors.isEmpty();
    }

    int treeSize() {
      return tree == null ? 0 : (Integer) read(fields.size(), tree);
    }

    void descend() {
      Map.Entry<?, ?> node = (Map.Entry<?, ?>) requireNonNull(tree);
      ancestors.push(node);
      enter(read(fields.left(), node));
    }

    Object key() {
      return ancestors.element().getKey();
    }

    Map.Entry<?, ?> next() {
      Map.Entry<?, ?> node = ancestors.pop();
      enter(read(fields.right(), node));
      return node;
    }

    private void enter(Object node) {
      tree = (Integer) read(fields.size(), node) == 0 ? null : node;
    }

    private static Object read(Field field, Object owner) {
      try {
        return field.get(owner);
      } catch (IllegalAccessException e) {
        throw new LinkageError("the field was made accessible", e);
      }
    }
  }
}
