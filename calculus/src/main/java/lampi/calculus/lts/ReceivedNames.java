package lampi.calculus.lts;

import lampi.calculus.data.Primitive;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.TraceValue;

/**
 * Says where a process could behave otherwise if a name from the context were some other value. A
 * search sends only names, so it proves nothing about what follows such a place. Most operators and
 * primitives need no rule here, as they go wrong on a name, and a search reports that too.
 *
 * <p>Inside a process, a bound label is always a name that the context sent. In an encoded term, a
 * private name may be a link to one.
 */
final class ReceivedNames {
  private ReceivedNames() {}

  /** Whether two values that differ might be the same. The search itself sends known names. */
  static boolean mightBeSame(TraceValue left, TraceValue right, Lts lts) {
    return (lts == Lts.LOCAL || left instanceof TraceValue.Data || right instanceof TraceValue.Data)
        && (holdsOne(left.plain()) || holdsOne(right.plain()));
  }

  /** Whether a value fits a pattern if each name from the context is taken to fit anything. */
  static boolean mightFit(Pattern pattern, Object value, boolean encoded) {
    if (pattern.fitsAll() || mayBeOne(value, encoded)) {
      return true;
    }
    if (!(pattern instanceof Pattern.Compound compound)) {
      return ((Pattern.Constant) pattern).fits(value);
    }
    Object[] parts = compound.open(value);
    for (int i = 0; parts != null && i < parts.length; i++) {
      if (!mightFit(compound.parts().get(i), parts[i], encoded)) {
        return false;
      }
    }
    return parts != null;
  }

  /**
   * Whether a primitive has looked at a name from the context. The links and lazy lists of an
   * encoding do so only to pass each value on in the way that suits it, which hides no behaviour.
   */
  static boolean areInspected(Primitive primitive, Object[] arguments, boolean encoded) {
    return switch (primitive) {
      case KIND -> mayBeOne(arguments[0], encoded);
      case SHOW -> encoded ? !Values.isData(arguments[0]) : holdsOne(arguments[0]);
      case NAME -> !encoded && arguments[0] instanceof TraceValue.Bound;
      case CELL -> !encoded && arguments[1] instanceof TraceValue.Bound;
      case NAMES, RENAME -> !encoded && holdsOne(arguments[0]);
      default -> false;
    };
  }

  private static boolean mayBeOne(Object value, boolean encoded) {
    return value instanceof TraceValue.Bound || (encoded && Values.isName(value));
  }

  private static boolean holdsOne(Object value) {
    return !Values.isData(value)
        && Prefix.namesIn(TraceValue.of(value)).stream()
            .anyMatch(TraceValue.Bound.class::isInstance);
  }
}
