package lampi.calculus.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Ordering;
import lampi.calculus.data.Structure;
import lampi.calculus.data.ValueKind;
import org.jspecify.annotations.Nullable;

/** What a {@code case} tests a value against, in both calculi. */
public sealed interface Pattern {
  /**
   * How deeply a pattern may nest, so that code may recurse over one. A list nests at each cell.
   */
  int NESTING_LIMIT = 500;

  /** {@code _} */
  @SuppressWarnings("ClassInitializationDeadlock") // Nothing else makes an Any.
  Pattern ANY = new Any();

  /** {@code _}, which fits every value. */
  record Any() implements Pattern {}

  /** {@code x}, which fits every value and binds it. */
  record Binder(Name name) implements Pattern {}

  /** A number, a boolean, an atom, a text or {@code []}. Numbers fit by value, so 1 fits 1.0. */
  record Constant(Datum datum) implements Pattern {
    public boolean fits(Object value) {
      return fits(datum.value(), value);
    }

    /** Whether a value fits the pattern that is this constant. */
    public static boolean fits(Object constant, Object value) {
      if (constant instanceof Number
          && value instanceof Number
          && constant.getClass() != value.getClass()) {
        return Ordering.of(constant, value) == 0;
      } else if (constant instanceof Double x) {
        return value instanceof Double y && x.doubleValue() == y;
      }
      return constant.equals(value);
    }
  }

  /**
   * {@code (p, q)}, {@code p :: q} or {@code {"a" = p}}. A map fits if it has these keys, whatever
   * others it has.
   *
   * @param kind that of a tuple, a list or a map
   * @param keys for a map, the key of each part; otherwise empty
   */
  record Compound(ValueKind kind, List<Datum> keys, List<Pattern> parts) implements Pattern {
    public static Compound tuple(List<Pattern> parts) {
      return new Compound(ValueKind.TUPLE, List.of(), List.copyOf(parts));
    }

    public static Compound cons(Pattern head, Pattern tail) {
      return new Compound(ValueKind.LIST, List.of(), List.of(head, tail));
    }

    public Compound withParts(List<Pattern> others) {
      return new Compound(kind, keys, List.copyOf(others));
    }

    /** What each part has to fit, or null if the value has another shape. Do not change it. */
    public Object @Nullable [] open(Object value) {
      if (ValueKind.of(value) != kind || !(value instanceof Structure structure)) {
        return null;
      }
      if (!(value instanceof OrderedMap map)) {
        Object[] all = structure.parts();
        return all.length == parts.size() ? all : null;
      }
      Object[] found = new Object[keys.size()];
      for (int i = 0; i < found.length; i++) {
        Object part = map.get(keys.get(i).value());
        if (part == null) {
          return null;
        }
        found[i] = part;
      }
      return found;
    }
  }

  /** Whether it fits every value, without looking at it. */
  default boolean fitsAll() {
    return this instanceof Any || this instanceof Binder;
  }

  /** The names that it binds, from left to right. */
  default List<Name> binders() {
    List<Name> names = new ArrayList<>();
    mapBinders(
        binder -> {
          names.add(binder.name());
          return binder;
        });
    return names;
  }

  /** The pattern with each binder replaced, from left to right. */
  default Pattern mapBinders(Function<Binder, Pattern> change) {
    if (this instanceof Compound compound) {
      List<Pattern> parts = new ArrayList<>();
      for (Pattern part : compound.parts()) {
        parts.add(part.mapBinders(change));
      }
      return compound.withParts(parts);
    }
    return this instanceof Binder binder ? change.apply(binder) : this;
  }

  /** The pattern with each name replaced, from left to right. */
  default Pattern renamed(UnaryOperator<Name> change) {
    return mapBinders(binder -> new Binder(change.apply(binder.name())));
  }

  /**
   * Whether a value fits. If so, the list has gained the value of each of the {@link #binders}, in
   * their order. If not, it may have gained some.
   */
  default boolean match(Object value, List<Object> bound) {
    if (this instanceof Compound compound) {
      Object[] parts = compound.open(value);
      for (int i = 0; parts != null && i < parts.length; i++) {
        if (!compound.parts().get(i).match(parts[i], bound)) {
          return false;
        }
      }
      return parts != null;
    } else if (this instanceof Binder) {
      bound.add(value);
    }
    return !(this instanceof Constant constant) || constant.fits(value);
  }
}
