package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entries that one binder adds to a map. When a pass leaves the binder's scope, {@link #undo}
 * restores the entries that they shadowed.
 */
public final class ShadowedEntries<K, V> {
  private record Hidden<K, V>(K key, @Nullable V value) {}

  private final Map<K, V> map;
  private final List<Hidden<K, V>> hidden = new ArrayList<>(1);

  public ShadowedEntries(Map<K, V> map) {
    this.map = map;
  }

  public void bind(K key, V value) {
    hidden.add(new Hidden<>(key, map.put(key, value)));
  }

  public void undo() {
    while (!hidden.isEmpty()) {
      Hidden<K, V> entry = hidden.remove(hidden.size() - 1);
      if (entry.value() == null) {
        map.remove(entry.key());
      } else {
        map.put(entry.key(), entry.value());
      }
    }
  }
}
