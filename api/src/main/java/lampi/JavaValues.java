package lampi;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import lampi.calculus.data.Atom;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValueReader;
import lampi.calculus.data.Values;
import lampi.calculus.text.Phrases;
import lampi.context.ContextName;
import org.jspecify.annotations.Nullable;

/** Converts between a program's values and Java's, without recursion. */
final class JavaValues {
  /** A structure that is being converted. Its first {@code done} parts are converted already. */
  private static final class Open {
    final @Nullable Object[] parts;
    final Function<@Nullable Object[], Object> make;
    int done;

    Open(@Nullable Object[] parts, Function<@Nullable Object[], Object> make) {
      this.parts = parts;
      this.make = make;
    }
  }

  /** Gives the converted value of a leaf, and an {@link Open} for a structure. */
  private interface Step {
    @Nullable Object of(@Nullable Object value);
  }

  private JavaValues() {}

  static @Nullable Object toJava(Object value) {
    return convert(value, JavaValues::outward, Integer.MAX_VALUE);
  }

  /** Throws {@link IllegalArgumentException} for an object that stands for no data. */
  static Object toData(@Nullable Object value) {
    return toValue(value, JavaValues::inward);
  }

  /** As {@link #toData}, but it takes a {@link ChannelName} too. */
  static Object toMessagePart(@Nullable Object value) {
    return toValue(
        value, it -> it instanceof ChannelName name ? ContextName.of(name.text()) : inward(it));
  }

  private static Object toValue(@Nullable Object value, Step step) {
    try {
      return Objects.requireNonNull(convert(value, step, ValueReader.NESTING_LIMIT));
    } catch (Undefined e) {
      throw new IllegalArgumentException(e.cause(), e);
    }
  }

  private static @Nullable Object convert(@Nullable Object root, Step step, int deepest) {
    Object made = step.of(root);
    if (!(made instanceof Open)) {
      return made;
    }
    Deque<Open> open = new ArrayDeque<>();
    while (true) {
      if (made instanceof Open structure) {
        open.push(structure);
      } else if (open.isEmpty()) {
        return made;
      } else {
        open.element().parts[open.element().done++] = made;
      }
      if (open.size() > deepest) {
        throw new IllegalArgumentException(
            "the value holds itself, or nests more than " + Phrases.grouped(deepest) + " deep");
      }
      Open top = open.element();
      made =
          top.done < top.parts.length
              ? step.of(top.parts[top.done])
              : open.pop().make.apply(top.parts);
    }
  }

  private static @Nullable Object outward(@Nullable Object value) {
    if (value instanceof Atom atom) {
      return atom.equals(Atom.NULL) ? null : new AtomValue(atom.name());
    } else if (value instanceof Tuple tuple) {
      return new Open(tuple.parts().clone(), TupleValue::of);
    } else if (value instanceof OrderedMap map) {
      return new Open(map.parts(), JavaValues::javaMap);
    } else if (value != null && Lists.isList(value)) {
      return new Open(
          Lists.elements(value).toArray(),
          parts -> Collections.unmodifiableList(Arrays.asList(parts)));
    }
    return value instanceof ContextName name ? new ChannelName(name.text()) : value;
  }

  private static Object javaMap(@Nullable Object[] keysAndValues) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return Collections.unmodifiableMap(map);
  }

  private static Object inward(@Nullable Object value) {
    if (value == null) {
      return Atom.NULL;
    } else if (value instanceof Long || value instanceof Double || value instanceof Boolean) {
      return value;
    } else if (value instanceof CharSequence || value instanceof Character) {
      return value.toString();
    } else if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return ((Number) value).longValue();
    } else if (value instanceof BigInteger n) {
      return Values.integer(n);
    } else if (value instanceof Float x) {
      return x.doubleValue();
    } else if (value instanceof AtomValue atom) {
      return Atom.of(atom.name());
    } else if (value instanceof Enum<?> constant) {
      return inward(new AtomValue(constant.name()));
    } else if (value instanceof ChannelName) {
      throw new IllegalArgumentException("a ChannelName can only be sent to a running process");
    }
    return structure(value);
  }

  @SuppressWarnings("NullAway") // A part that has been converted is never null.
  private static Open structure(Object value) {
    if (value instanceof TupleValue tuple) {
      return new Open(tuple.parts().toArray(new Object[0]), Tuple::of);
    } else if (value instanceof Collection<?> elements) {
      return new Open(elements.toArray(new Object[0]), parts -> Lists.of(Arrays.asList(parts)));
    } else if (value.getClass().isArray()) {
      Object[] elements = new Object[Array.getLength(value)];
      Arrays.setAll(elements, index -> Array.get(value, index));
      return new Open(elements, parts -> Lists.of(Arrays.asList(parts)));
    }
    List<Object> keysAndValues = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, part) -> Collections.addAll(keysAndValues, key, part));
    } else if (value instanceof Record) {
      for (RecordComponent part : value.getClass().getRecordComponents()) {
        Collections.addAll(keysAndValues, part.getName(), component(value, part.getAccessor()));
      }
    } else {
      throw new IllegalArgumentException(
          "a program has no value for a "
              + value.getClass().getName()
              + "; pass an integer, a double, a boolean, a text, a collection, a map or a record");
    }
    return new Open(keysAndValues.toArray(), OrderedMap::of);
  }

  private static @Nullable Object component(Object record, Method accessor) {
    try {
      accessor.trySetAccessible();
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot read the component " + accessor, e);
    }
  }
}
