package lampi.calculus.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Conversions between lists and Java's, and the primitives on whole lists. */
public final class Lists {
  private Lists() {}

  public static boolean isList(Object value) {
    return value instanceof Cons || value instanceof EmptyList;
  }

  /** The list of these values. */
  public static Object of(List<?> elements) {
    return prepend(elements, EmptyList.INSTANCE);
  }

  /** These values in front of a tail, which must be a list or a name. */
  public static Object prepend(List<?> elements, Object tail) {
    Object list = tail;
    for (int i = elements.size() - 1; i >= 0; i--) {
      list = new Cons(elements.get(i), list);
    }
    return list;
  }

  /** The elements of one list in front of another. Throws {@link Undefined} if a tail is a name. */
  public static Object append(Object front, Object back) {
    Cons beforeFirst = new Cons(back, back);
    Cons last = beforeFirst;
    Object rest = front;
    for (; rest instanceof Cons cell; rest = cell.tail) {
      Cons copy = new Cons(cell.head, back);
      last.tail = copy;
      last = copy;
    }
    if (!(rest instanceof EmptyList)) {
      throw badTail(rest);
    }
    return beforeFirst.tail;
  }

  /** The elements of a list, in a new Java list. Throws {@link Undefined} if a tail is a name. */
  public static List<Object> elements(Object list) {
    List<Object> elements = new ArrayList<>();
    forEach(list, elements::add);
    return elements;
  }

  private static void forEach(Object list, Consumer<Object> action) {
    Object rest = list;
    for (; rest instanceof Cons cell; rest = cell.tail) {
      action.accept(cell.head);
    }
    if (!(rest instanceof EmptyList)) {
      throw badTail(rest);
    }
  }

  /** The error for a tail that is no list. */
  public static Undefined badTail(Object tail) {
    return new Undefined("`::` needs a list on its right, but got " + Values.describe(tail));
  }

  static Object sort(List<Object> elements) {
    KeySort.sort(elements, element -> element);
    return of(elements);
  }

  /** The second parts of the pairs, in a stable order of their first parts. */
  static Object sortByKey(List<Tuple> pairs) {
    KeySort.sort(pairs, pair -> pair.get(0));
    return of(pairs.stream().map(pair -> pair.get(1)).toList());
  }

  /** Maps each element to the number of times that it occurs. */
  static OrderedMap tally(Object list) {
    // Hashing tells 1 from 1.0, which are one key. The map adds up the two counts.
    Map<Object, long[]> counts = new LinkedHashMap<>();
    forEach(
        list,
        element -> {
          long[] count = counts.get(element);
          if (count == null) {
            counts.put(OrderedMap.key(element), new long[] {1});
          } else {
            count[0]++;
          }
        });
    List<Map.Entry<Object, Object>> entries = new ArrayList<>(counts.size());
    counts.forEach((key, count) -> entries.add(Map.entry(key, count[0])));
    return OrderedMap.from(entries, (a, b) -> (Long) a + (Long) b);
  }

  /** Maps the first part of each pair to the list of the second parts that go with it. */
  static OrderedMap group(List<Tuple> pairs) {
    SortedMap<Object, List<Object>> groups = new TreeMap<>(new Ordering());
    // Hashing finds a group sooner, but tells 1 from 1.0. So the order decides for each new key.
    Map<Object, List<Object>> seen = new HashMap<>();
    for (Tuple pair : pairs) {
      Object key = OrderedMap.key(pair.get(0));
      List<Object> members = seen.get(key);
      if (members == null) {
        members = groups.computeIfAbsent(key, first -> new ArrayList<>());
        seen.put(key, members);
      }
      members.add(pair.get(1));
    }
    List<Map.Entry<Object, Object>> entries = new ArrayList<>(groups.size());
    groups.forEach((key, members) -> entries.add(Map.entry(key, of(members))));
    return OrderedMap.from(entries, (earlier, later) -> later);
  }
}
