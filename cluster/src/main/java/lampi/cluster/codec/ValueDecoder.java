package lampi.cluster.codec;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import lampi.calculus.data.Atom;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Lists;
import lampi.calculus.data.MapChanges;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.Values;
import lampi.cluster.codec.ValueEncoder.Tag;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a {@link ValueEncoder} wrote, without recursion, and checks that it is a value. Memory
 * is taken only for parts that have arrived, whatever size a structure claims to have.
 */
public final class ValueDecoder {
  private static final List<Tag> TAGS = List.of(Tag.values());

  /** Reads a name in the form of one kind of message. */
  public interface NameReader {
    Object read(boolean inStructure);
  }

  /** A structure that still lacks {@code missing} of its {@code size} parts. */
  private static final class Open {
    final Tag tag;
    final int size;
    int missing;

    Open(Tag tag, int size) {
      this.tag = tag;
      this.size = size;
      missing = size;
    }
  }

  private MessageReader in;
  private final NameReader names;
  private final List<Object> numbered = new ArrayList<>();
  private final Deque<Open> open = new ArrayDeque<>(4);

  /** The parts of all open structures. An open list has one: the cells that are complete. */
  private final List<Object> parts = new ArrayList<>();

  public ValueDecoder(MessageReader in, NameReader names) {
    this.in = in;
    this.names = names;
  }

  public void continueIn(MessageReader next) {
    in = next;
  }

  public Object read() {
    while (true) {
      for (Object value = begin(); value != null; value = add(open.element(), value)) {
        if (open.isEmpty()) {
          return value;
        }
      }
    }
  }

  /** Reads a value that has no parts, or opens a structure and gives null. */
  private @Nullable Object begin() {
    Tag tag = in.oneOf(TAGS);
    return switch (tag) {
      case NAME -> names.read(!open.isEmpty());
      case SEEN -> in.oneOf(numbered);
      case SMALL -> small(in.bits());
      case LARGE -> complete(large(in.bytes(Integer.MAX_VALUE)));
      case FLOAT -> Double.valueOf(Double.longBitsToDouble(in.fixed()));
      case FALSE -> false;
      case TRUE -> true;
      case ATOM -> complete(atom(in.string()));
      case TEXT -> complete(in.string());
      case EMPTY_LIST -> EmptyList.INSTANCE;
      case CELLS, TUPLE, MAP, CHANGED_MAP -> open(tag, (int) in.atMost(in.length()));
    };
  }

  private static Long small(long zigzag) {
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  private static BigInteger large(byte[] digits) {
    try {
      if (digits.length > 0 && Values.integer(new BigInteger(digits)) instanceof BigInteger n) {
        return n;
      }
    } catch (ArithmeticException e) {
      throw new MalformedMessage("an integer is beyond Java's range");
    }
    throw new MalformedMessage("a small integer is written as a large one");
  }

  private static Atom atom(String name) {
    MalformedMessage.unless(Atom.isName(name), "an atom is misspelt");
    return Atom.of(name);
  }

  private @Nullable Object open(Tag tag, int count) {
    MalformedMessage.unless(
        tag == Tag.TUPLE ? count != 1 : tag == Tag.MAP ? count % 2 == 0 : count > 0,
        "a structure has an impossible number of parts");
    if (count == 0) {
      return complete(tag == Tag.TUPLE ? Tuple.UNIT : OrderedMap.EMPTY);
    }
    open.push(new Open(tag, tag == Tag.CELLS ? count + 1 : count));
    return null;
  }

  /** Gives the structure if this was its last part, and otherwise null. */
  private @Nullable Object add(Open it, Object part) {
    if (it.tag != Tag.CELLS) {
      parts.add(part);
    } else if (it.missing == it.size) {
      MalformedMessage.unless(Lists.isList(part) || Values.isName(part), "a tail is no list");
      parts.add(part);
    } else {
      int top = parts.size() - 1;
      parts.set(top, complete(new Cons(part, parts.get(top))));
    }
    if (--it.missing > 0) {
      return null;
    }
    open.pop();
    if (it.tag == Tag.CELLS) {
      return parts.remove(parts.size() - 1);
    }
    List<Object> own = parts.subList(parts.size() - it.size, parts.size());
    Object[] array = own.toArray();
    own.clear();
    return complete(
        it.tag == Tag.TUPLE
            ? Tuple.of(array)
            : it.tag == Tag.MAP ? map(array) : changedMap(List.of(array)));
  }

  private static OrderedMap changedMap(List<Object> parts) {
    if (!(parts.size() >= 2
        && parts.get(0) instanceof OrderedMap base
        && parts.get(1) instanceof Long removed
        && removed >= 0
        && removed <= parts.size() - 2
        && (parts.size() - removed) % 2 == 0)) {
      throw new MalformedMessage("the changes to a map are amiss");
    }
    int end = 2 + removed.intValue();
    try {
      return new MapChanges(parts.subList(2, end), parts.subList(end, parts.size())).applyTo(base);
    } catch (Undefined e) {
      throw new MalformedMessage("a key holds a name");
    }
  }

  private static OrderedMap map(Object[] keysAndValues) {
    for (int i = 0; i < keysAndValues.length; i += 2) {
      MalformedMessage.unless(Values.isData(keysAndValues[i]), "a key holds a name");
    }
    OrderedMap map = OrderedMap.of(keysAndValues);
    MalformedMessage.unless(2 * map.size() == keysAndValues.length, "a key comes twice");
    return map;
  }

  private Object complete(Object value) {
    numbered.add(value);
    return value;
  }
}
