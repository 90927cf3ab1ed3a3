package lampi.checker.arithmetic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The integers between two bounds, but for some gaps, which all lie strictly between the bounds. A
 * bound is null if there is none.
 */
record IntegerRange(
    @Nullable BigInteger lowest, @Nullable BigInteger highest, SortedSet<BigInteger> gaps) {
  static final IntegerRange ALL = new IntegerRange(null, null, new TreeSet<>());
  static final IntegerRange NONE =
      new IntegerRange(BigInteger.ONE, BigInteger.ZERO, new TreeSet<>());

  IntegerRange from(BigInteger bound) {
    return tight(lowest == null ? bound : lowest.max(bound), highest, new TreeSet<>(gaps));
  }

  IntegerRange upTo(BigInteger bound) {
    return tight(lowest, highest == null ? bound : highest.min(bound), new TreeSet<>(gaps));
  }

  IntegerRange without(BigInteger value) {
    TreeSet<BigInteger> more = new TreeSet<>(gaps);
    more.add(value);
    return tight(lowest, highest, more);
  }

  /** Moves each bound past the gaps at it, and drops the gaps outside. */
  private static IntegerRange tight(
      @Nullable BigInteger from, @Nullable BigInteger to, TreeSet<BigInteger> gaps) {
    BigInteger lowest = from;
    BigInteger highest = to;
    if (lowest != null) {
      while (gaps.contains(lowest)) {
        lowest = lowest.add(BigInteger.ONE);
      }
      gaps.headSet(lowest).clear();
    }
    if (highest != null) {
      while (gaps.contains(highest)) {
        highest = highest.subtract(BigInteger.ONE);
      }
      gaps.tailSet(highest).clear();
    }
    return new IntegerRange(lowest, highest, gaps);
  }

  boolean isEmpty() {
    return lowest != null && highest != null && lowest.compareTo(highest) > 0;
  }

  /** Its one integer, or null if it has more or none. */
  @Nullable BigInteger only() {
    return lowest != null && lowest.equals(highest) ? lowest : null;
  }

  /** The constraints which say that a polynomial lies in it. */
  List<Constraint> constraints(Polynomial polynomial) {
    BigInteger only = only();
    if (only != null) {
      return List.of(Constraint.equal(polynomial, Polynomial.of(only)));
    }
    List<Constraint> all = new ArrayList<>();
    if (lowest != null) {
      all.add(Constraint.atMost(Polynomial.of(lowest), polynomial));
    }
    if (highest != null) {
      all.add(Constraint.atMost(polynomial, Polynomial.of(highest)));
    }
    gaps.forEach(gap -> all.add(Constraint.equal(polynomial, Polynomial.of(gap)).negated()));
    return all;
  }
}
