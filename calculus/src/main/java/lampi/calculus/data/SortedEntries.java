package lampi.calculus.data;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import org.pcollections.TreePMap;

/**
 * Shows entries that are already in order as a sorted map. That is the only form from which
 * PCollections builds a tree in linear time, and it reads only the entries and the comparator.
 */
@SuppressWarnings("JdkObsolete") // PCollections asks for this interface.
final class SortedEntries extends AbstractMap<Object, Object> implements SortedMap<Object, Object> {
  private final List<Entry<Object, Object>> entries;

  private SortedEntries(List<Entry<Object, Object>> entries) {
    this.entries = entries;
  }

  /** The keys must be in strictly rising order. */
  static TreePMap<Object, Object> tree(List<Entry<Object, Object>> entries) {
    return TreePMap.fromSortedMap(new SortedEntries(entries));
  }

  @Override
  public Set<Entry<Object, Object>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<Object, Object>> iterator() {
        return entries.iterator();
      }

      @Override
      public int size() {
        return entries.size();
      }
    };
  }

  @Override
  public Comparator<Object> comparator() {
    return new Ordering();
  }

  @Override
  public Object firstKey() {
    return entries.get(0).getKey();
  }

  @Override
  public Object lastKey() {
    return entries.get(entries.size() - 1).getKey();
  }

  @Override
  public SortedMap<Object, Object> subMap(Object from, Object to) {
    return tree(entries).subMap(from, to);
  }

  @Override
  public SortedMap<Object, Object> headMap(Object to) {
    return tree(entries).headMap(to);
  }

  @Override
  public SortedMap<Object, Object> tailMap(Object from) {
    return tree(entries).tailMap(from);
  }
}
