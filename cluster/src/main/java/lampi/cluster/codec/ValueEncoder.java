package lampi.cluster.codec;

import static lampi.cluster.codec.IdentityNumbers.ABSENT;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lampi.calculus.data.Atom;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.MapChanges;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Tuple;
import lampi.cluster.transport.MessageWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes values for {@link ValueDecoder}, without recursion. The caller writes the names in them,
 * since each kind of message has its own form of a name.
 *
 * <p>Texts, atoms, large integers and structures are numbered as they are completed, and one that
 * comes again is written as its number. A list is written from its end: the tail, and then the
 * heads from last to first. A head can refer only to later cells, so those have their numbers by
 * then.
 */
public final class ValueEncoder {
  enum Tag {
    NAME,
    SEEN,
    SMALL,
    LARGE,
    FLOAT,
    FALSE,
    TRUE,
    ATOM,
    TEXT,
    EMPTY_LIST,
    /** Followed by a number of cells, their tail and their heads. */
    CELLS,
    TUPLE,
    MAP,
    /** Its parts are an earlier map, a number of keys to remove, those keys, and entries to put. */
    CHANGED_MAP
  }

  /** A tuple or a map, whose parts from {@code next} on are still to be written. */
  private static final class OpenParts {
    final Structure structure;
    final Object[] parts;
    int next;

    OpenParts(Structure structure, Object[] parts) {
      this.structure = structure;
      this.parts = parts;
    }
  }

  /** The cells of a list that have no number yet. The last is the next to be completed. */
  private static final class OpenCells {
    final List<Cons> cells = new ArrayList<>(2);
    boolean tailBegun;
    boolean headBegun;
  }

  private static final int SMALLEST_BASE = 256;
  private static final int MOST_BASES = 16;

  /** A map is written as changes only if finding them reads at most this part of it. */
  private static final int MOST_READ_PART = 16;

  /** The latest large maps, newest first. A later version of one is written as its changes. */
  private final Deque<OrderedMap> bases = new ArrayDeque<>(1);

  private MessageWriter out;
  private final Consumer<Object> names;
  private final IdentityNumbers numbers = new IdentityNumbers();

  /** Equal atoms are seldom one object, so they are looked up by equality. */
  private final Map<Atom, Integer> atoms = new HashMap<>();

  private final Deque<Object> open = new ArrayDeque<>(4);

  /** The consumer writes a name, and must not call this encoder. */
  public ValueEncoder(MessageWriter out, Consumer<Object> names) {
    this.out = out;
    this.names = names;
  }

  /** Goes on in another message, which may refer to all that has been written. */
  public void continueIn(MessageWriter next) {
    out = next;
  }

  public void write(Object value) {
    begin(value);
    for (Object top = open.peek(); top != null; top = open.peek()) {
      if (top instanceof OpenParts it) {
        advance(it);
      } else {
        advance((OpenCells) top);
      }
    }
  }

  private void advance(OpenParts it) {
    if (it.next < it.parts.length) {
      begin(it.parts[it.next++]);
    } else {
      numbers.add(it.structure);
      if (it.structure instanceof OrderedMap map && map.size() >= SMALLEST_BASE) {
        bases.addFirst(map);
        if (bases.size() > MOST_BASES) {
          bases.removeLast();
        }
      }
      open.pop();
    }
  }

  private void advance(OpenCells it) {
    if (it.headBegun) {
      numbers.add(it.cells.remove(it.cells.size() - 1));
    }
    if (it.cells.isEmpty()) {
      open.pop();
      return;
    }
    Cons last = it.cells.get(it.cells.size() - 1);
    it.headBegun = it.tailBegun;
    it.tailBegun = true;
    begin(it.headBegun ? last.head : last.tail);
  }

  /** Writes a value that has no parts, or else opens it. */
  private void begin(Object value) {
    if (value instanceof Long n) {
      tag(Tag.SMALL).number((n << 1) ^ (n >> 63));
    } else if (value instanceof Double x) {
      tag(Tag.FLOAT).fixed(Double.doubleToRawLongBits(x));
    } else if (value instanceof Boolean truth) {
      tag(truth ? Tag.TRUE : Tag.FALSE);
    } else if (value instanceof EmptyList) {
      tag(Tag.EMPTY_LIST);
    } else if (value instanceof Structure
        || value instanceof String
        || value instanceof Atom
        || value instanceof BigInteger) {
      int seen =
          value instanceof Atom atom ? atoms.getOrDefault(atom, ABSENT) : numbers.numberOf(value);
      if (seen == ABSENT) {
        beginNew(value);
      } else {
        tag(Tag.SEEN).number(seen);
      }
    } else {
      tag(Tag.NAME);
      names.accept(value);
    }
  }

  private void beginNew(Object value) {
    if (value instanceof Cons list) {
      OpenCells it = new OpenCells();
      Object rest = list;
      for (; rest instanceof Cons cell && numbers.numberOf(cell) == ABSENT; rest = cell.tail) {
        it.cells.add(cell);
        out.requireRoom(it.cells.size());
      }
      tag(Tag.CELLS).number(it.cells.size());
      open.push(it);
    } else if (value instanceof Structure structure) {
      beginParts(structure);
    } else if (value instanceof Atom atom) {
      tag(Tag.ATOM).string(atom.name());
      atoms.put(atom, numbers.add(atom));
    } else if (value instanceof String text) {
      tag(Tag.TEXT).string(text);
      numbers.add(text);
    } else {
      tag(Tag.LARGE).bytes(((BigInteger) value).toByteArray());
      numbers.add(value);
    }
  }

  private void beginParts(Structure structure) {
    Object[] changes =
        structure instanceof OrderedMap map && map.size() >= SMALLEST_BASE ? asChanges(map) : null;
    if (changes == null && structure instanceof OrderedMap map) {
      out.requireRoom(map.size());
    }
    Object[] parts = changes != null ? changes : structure.parts();
    tag(changes != null ? Tag.CHANGED_MAP : structure instanceof Tuple ? Tag.TUPLE : Tag.MAP)
        .number(parts.length);
    open.push(new OpenParts(structure, parts));
  }

  private Object @Nullable [] asChanges(OrderedMap map) {
    int most = Math.max(SMALLEST_BASE / 4, map.size() / MOST_READ_PART);
    for (Iterator<OrderedMap> all = bases.iterator(); all.hasNext(); ) {
      OrderedMap base = all.next();
      MapChanges changes =
          Math.abs(base.size() - map.size()) > most ? null : MapChanges.between(base, map, most);
      if (changes != null) {
        all.remove();
        List<Object> parts = new ArrayList<>(List.of(base, (long) changes.removed().size()));
        parts.addAll(changes.removed());
        parts.addAll(changes.put());
        return parts.toArray();
      }
    }
    return null;
  }

  private MessageWriter tag(Tag tag) {
    return out.number(tag.ordinal());
  }
}
