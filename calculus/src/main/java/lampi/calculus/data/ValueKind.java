package lampi.calculus.data;

import java.math.BigInteger;
import java.util.Locale;

/** The kinds of value, in the order in which they sort. Integers and floats sort together. */
public enum ValueKind {
  /** A {@link Long} if it fits one, and otherwise a {@link BigInteger}. */
  INTEGER("an integer"),
  /** A {@link Double}. */
  FLOAT("a float"),
  /** A {@link Boolean}. */
  BOOLEAN("a boolean"),
  /** An {@link Atom}. */
  ATOM("an atom"),
  /** A {@link String}. */
  TEXT("a text"),
  /** A {@link Tuple}. */
  TUPLE("a tuple"),
  /** A {@link Cons}, or the {@link EmptyList}. */
  LIST("a list"),
  /** An {@link OrderedMap}. */
  MAP("a map"),
  /** Any other object. */
  NAME("a function or channel");

  private final String phrase;

  @SuppressWarnings("ImmutableEnumChecker") // An atom never changes.
  private final Atom atom;

  ValueKind(String phrase) {
    this.phrase = phrase;
    atom = Atom.of(name().equals("NAME") ? "function" : name().toLowerCase(Locale.ROOT));
  }

  public static ValueKind of(Object value) {
    if (value instanceof Long) {
      return INTEGER;
    } else if (value instanceof Structure) {
      return value instanceof Cons ? LIST : value instanceof Tuple ? TUPLE : MAP;
    } else if (value instanceof String) {
      return TEXT;
    } else if (value instanceof Double) {
      return FLOAT;
    } else if (value instanceof Boolean) {
      return BOOLEAN;
    } else if (value instanceof Atom) {
      return ATOM;
    } else if (value instanceof EmptyList) {
      return LIST;
    }
    return value instanceof BigInteger ? INTEGER : NAME;
  }

  public boolean isNumber() {
    return this == INTEGER || this == FLOAT;
  }

  /** What the primitive {@code kind} gives, such as {@code :integer}. */
  Atom atom() {
    return atom;
  }

  /** Such as "an integer". */
  public String phrase() {
    return phrase;
  }
}
