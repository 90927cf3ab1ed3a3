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
 * <p>Inside a process, a bound label is always a name that the context sent.
 */
final class ReceivedNames {
  private ReceivedNames() {}

  /** Whether two values that differ might be the same. The search itself sends known names. */
  static boolean mightBeSame(TraceValue left, TraceValue right, Lts lts) {
    return (lts == Lts.LOCAL || left instanceof TraceValue.Data || right instanceof TraceValue.Data)
        && (holdsOne(left.plain()) || holdsOne(right.plain()));
  }

  /** Whether a value fits a pattern if each name from the context is taken to fit anything. */
  static boolean mightFit(Pattern pattern, Object value) {
    if (pattern.fitsAll() || value instanceof TraceValue.Bound) {
      return true;
    }
    if (!(pattern instanceof Pattern.Compound compound)) {
      return ((Pattern.Constant) pattern).fits(value);
    }
    Object[] parts = compound.open(value);
    for (int i = 0; parts != null && i < parts.length; i++) {
      if (!mightFit(compound.parts().get(i), parts[i])) {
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
      case KIND -> arguments[0] instanceof TraceValue.Bound;
      case SHOW -> holdsOne(arguments[0]);
      case NAME -> !encoded && arguments[0] instanceof TraceValue.Bound;
      case CELL -> !encoded && arguments[1] instanceof TraceValue.Bound;
      case NAMES, RENAME -> !encoded && holdsOne(arguments[0]);
      default -> false;
    };
  }

  private static boolean holdsOne(Object value) {
    return !Values.isData(value)
        && Prefix.namesIn(TraceValue.of(value)).stream()
            .anyMatch(TraceValue.Bound.class::isInstance);
  }
}
