package lampi.calculus;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import lampi.calculus.data.Atom;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.Values;

/** Seeded values of every kind, with the awkward ones among them. */
public final class RandomValues {
  private static final List<Object> EDGES =
      List.of(
          0L,
          -1L,
          Long.MAX_VALUE,
          Long.MIN_VALUE,
          BigInteger.TWO.pow(63),
          BigInteger.TEN.pow(40).negate(),
          0.0,
          -0.0,
          1.0,
          1e16,
          1e-4,
          9.999e-5,
          2e-3,
          Double.parseDouble("1.0E23"),
          Double.MIN_VALUE,
          Double.MAX_VALUE,
          true,
          false,
          "",
          "\"\\/\b\f\n\r\t",
          "\0\u001b[2J\u007f\u0085\u2028\ufeff",
          "é😀\uffff",
          "\ud800",
          "-- # </script>",
          "@1",
          Atom.NULL);

  private final Random random;
  private final boolean onlyJson;

  private RandomValues(long seed, boolean onlyJson) {
    this.random = new Random(seed);
    this.onlyJson = onlyJson;
  }

  /** Any value without names. */
  public static Object any(long seed) {
    return new RandomValues(seed, false).value(3);
  }

  /** A value that JSON has a form of its own for. */
  public static Object json(long seed) {
    return new RandomValues(seed, true).value(3);
  }

  private Object value(int depth) {
    int size = random.nextInt(4);
    List<Object> parts = new ArrayList<>();
    int form = depth == 0 ? 0 : random.nextInt(onlyJson ? 3 : 4);
    for (int i = 0; form > 0 && i < size; i++) {
      if (form > 1) {
        // Jackson refuses half of a surrogate pair in a key.
        parts.add(onlyJson ? text().replaceAll("\\p{Cs}", "") : value(depth - 1));
      }
      parts.add(value(depth - 1));
    }
    return switch (form) {
      case 0 -> scalar();
      case 1 -> Lists.of(parts);
      case 2 -> OrderedMap.of(parts.toArray());
      default -> Tuple.of(parts.toArray());
    };
  }

  private Object scalar() {
    return switch (random.nextInt(onlyJson ? 5 : 7)) {
      case 0 -> (long) random.nextInt(5);
      case 1 -> text();
      case 2 -> Math.scalb(random.nextDouble() - 0.5, random.nextInt(140) - 70);
      case 3 -> Values.integer(new BigInteger(random.nextInt(130), random));
      case 4 -> EDGES.get(random.nextInt(EDGES.size()));
      case 5 -> Atom.of(List.of("a", "node", "é_1'").get(random.nextInt(3)));
      default -> (random.nextInt(3) - 1) * Double.POSITIVE_INFINITY;
    };
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(4), 0, random.nextBoolean() ? 128 : 0x11000)
        .forEach(text::appendCodePoint);
    return text.toString();
  }
}
