package lampi.calculus.data;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The arguments of a primitive. Asking for one of the wrong kind throws {@link Undefined}. */
@SuppressWarnings("ArrayRecordComponent")
record Arguments(Primitive primitive, Object[] values) {
  Object any(int index) {
    return values[index];
  }

  String text(int index) {
    return as(String.class, values[index], "a text");
  }

  OrderedMap map(int index) {
    return as(OrderedMap.class, values[index], "a map");
  }

  Number number(int index) {
    return as(Number.class, values[index], "a number");
  }

  double real(int index) {
    return number(index).doubleValue();
  }

  Number integer(int index) {
    if (ValueKind.of(values[index]) != ValueKind.INTEGER) {
      throw needs("an integer", values[index]);
    }
    return (Number) values[index];
  }

  BigInteger big(int index) {
    return Values.big(integer(index));
  }

  /** An integer that is a position or a count. One beyond 64 bits gives the nearest within them. */
  long count(int index) {
    return values[index] instanceof Long n ? n : big(index).signum() * Long.MAX_VALUE;
  }

  Object list(int index) {
    if (!Lists.isList(values[index])) {
      throw needs("a list", values[index]);
    }
    return values[index];
  }

  List<Object> elements(int index) {
    return Lists.elements(list(index));
  }

  List<String> texts(int index) {
    return elements(index).stream().map(it -> as(String.class, it, "texts in its list")).toList();
  }

  List<Tuple> pairs(int index) {
    List<Tuple> pairs = new ArrayList<>();
    for (Object element : elements(index)) {
      if (!(element instanceof Tuple pair) || pair.size() != 2) {
        throw needs("pairs in its list", element);
      }
      pairs.add(pair);
    }
    return pairs;
  }

  private <T> T as(Class<T> type, Object value, String phrase) {
    if (!type.isInstance(value)) {
      throw needs(phrase, value);
    }
    return type.cast(value);
  }

  Undefined needs(String phrase, Object value) {
    return new Undefined(
        "`" + primitive.word() + "` needs " + phrase + ", but got " + Values.describe(value));
  }
}
