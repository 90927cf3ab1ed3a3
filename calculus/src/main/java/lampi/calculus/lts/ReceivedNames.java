package lampi.calculus.lts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * Says where a process could behave otherwise if a name from the context were some other value. A
 * search sends only names, so it proves nothing about what follows such a place. Most operators and
 * primitives need no rule here, as they go wrong on a name, and a search reports that too.
 *
 * <p>Inside a process, a bound label is always a name that the context sent. In an encoded term, a
 * private name may be a link to one.
 */
final class ReceivedNames {
  /** The numbers that are worth sending to an operator. */
  static final List<Object> NUMBERS = List.of(0L, 1L, 2L);

  private ReceivedNames() {}

  /** The test that a match makes of two values that differ, if either holds a name from outside. */
  static Optional<NameTest> comparison(TraceValue left, TraceValue right, Lts lts, Span span) {
    List<TraceValue> names = new ArrayList<>(in(left.plain()));
    names.addAll(in(right.plain()));
    if (names.isEmpty()) {
      return Optional.empty();
    }
    Object other = (left instanceof TraceValue.Bound ? right : left).plain();
    boolean isWhole = left instanceof TraceValue.Bound || right instanceof TraceValue.Bound;
    if (isWhole && Values.isData(other)) {
      return Optional.of(new NameTest(NameTest.Kind.SAME_DATUM, names, List.of(other), span));
    }
    boolean ofNames = isWhole && Values.isName(other) && lts == Lts.PI;
    NameTest.Kind kind = ofNames ? NameTest.Kind.SAME_NAME : NameTest.Kind.SHAPE;
    return Optional.of(new NameTest(kind, names, List.of(), span));
  }

  /** The place of the last test that sending known names does not decide, or null. */
  static @Nullable Span undecided(List<NameTest> tests) {
    Span place = null;
    for (NameTest test : tests) {
      if (test.kind() == NameTest.Kind.SAME_DATUM || test.kind() == NameTest.Kind.SHAPE) {
        place = test.span();
      }
    }
    return place;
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
    return !in(value).isEmpty();
  }

  /** The names from the context in a value. */
  static List<TraceValue> in(Object value) {
    return Values.isData(value)
        ? List.of()
        : Prefix.namesIn(TraceValue.of(value)).stream()
            .filter(TraceValue.Bound.class::isInstance)
            .toList();
  }
}
