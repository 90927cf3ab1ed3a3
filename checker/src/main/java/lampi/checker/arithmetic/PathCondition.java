package lampi.checker.arithmetic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * What is known of the free variables on one path: their kinds, and constraints on them.
 *
 * <p>Constraints that differ only in a constant and a factor share one range. So a recursion that
 * learns {@code n > 0}, {@code n - 1 > 0} and so on keeps one bound, and needs no solver.
 */
public final class PathCondition {
  public static final PathCondition NOTHING = new PathCondition(Map.of(), Map.of());

  /** It has every variable of a constraint. */
  private final Map<Integer, UnknownKind> kinds;

  /** A key has no constant term and the content 1, or it is 0. */
  private final Map<Polynomial, IntegerRange> ranges;

  private final int hash;

  private PathCondition(Map<Integer, UnknownKind> kinds, Map<Polynomial, IntegerRange> ranges) {
    this.kinds = kinds;
    this.ranges = ranges;
    hash = 31 * kinds.hashCode() + ranges.hashCode();
  }

  public UnknownKind kind(int variable) {
    return kinds.getOrDefault(variable, UnknownKind.ANY);
  }

  /** The variables of which anything is known. */
  public Set<Integer> variables() {
    return Collections.unmodifiableSet(kinds.keySet());
  }

  /** Gives a kind to a variable, and to the scalars that it has been compared with. */
  public PathCondition taking(int variable, UnknownKind kind) {
    Set<Integer> alike = connected(number -> number == variable);
    alike.add(variable);
    Map<Integer, UnknownKind> more = new TreeMap<>(kinds);
    alike.forEach(number -> more.put(number, kind));
    PathCondition taken = new PathCondition(more, ranges);
    for (int number : kind == UnknownKind.BOOLEAN ? alike : Set.<Integer>of()) {
      Polynomial bit = Polynomial.variable(number);
      taken = taken.with(Constraint.atMost(Polynomial.of(0), bit));
      taken = taken.with(Constraint.atMost(bit, Polynomial.of(1)));
    }
    return taken;
  }

  /** Adds a constraint on variables that have their kinds already. */
  public PathCondition with(Constraint constraint) {
    Map.Entry<Polynomial, IntegerRange> narrowed = narrow(constraint);
    Map<Polynomial, IntegerRange> more = new LinkedHashMap<>(ranges);
    more.put(narrowed.getKey(), narrowed.getValue());
    return new PathCondition(kinds, more);
  }

  /** Whether the ranges alone show that a constraint is false. */
  public boolean excludes(Constraint constraint) {
    return narrow(constraint).getValue().isEmpty();
  }

  /** Whether a range is empty. */
  boolean isPlainlyFalse() {
    return ranges.values().stream().anyMatch(IntegerRange::isEmpty);
  }

  /** Writes the constraint's polynomial as {@code factor * key + constant}, and solves for key. */
  private Map.Entry<Polynomial, IntegerRange> narrow(Constraint constraint) {
    BigInteger constant = constraint.polynomial().constant();
    Polynomial rest = constraint.polynomial().minus(Polynomial.of(constant));
    if (rest.isConstant()) {
      boolean holds = constraint.holds(number -> BigInteger.ZERO);
      return Map.entry(rest, holds ? range(rest) : IntegerRange.NONE);
    }
    BigInteger factor = rest.content();
    Polynomial key = rest.divide(Polynomial.of(factor), false);
    BigInteger excess = constant.mod(factor.abs());
    BigInteger edge = excess.subtract(constant).divide(factor);
    boolean exact = excess.signum() == 0;
    IntegerRange range = range(key);
    return Map.entry(
        key,
        switch (constraint.sign()) {
          case ZERO -> exact ? range.from(edge).upTo(edge) : IntegerRange.NONE;
          case NOT_ZERO -> exact ? range.without(edge) : range;
          case NOT_NEGATIVE -> factor.signum() > 0 ? range.from(edge) : range.upTo(edge);
        });
  }

  private IntegerRange range(Polynomial key) {
    return ranges.getOrDefault(key, IntegerRange.ALL);
  }

  /** The polynomial with the values of those variables that have only one. */
  Polynomial simplify(Polynomial polynomial) {
    Map<Integer, BigInteger> known = new HashMap<>();
    for (int variable : polynomial.variables()) {
      BigInteger value = range(Polynomial.variable(variable)).only();
      if (value != null) {
        known.put(variable, value);
      }
    }
    if (known.isEmpty()) {
      return polynomial;
    } else if (known.size() == polynomial.variables().size()) {
      return Polynomial.of(polynomial.evaluate(known::get));
    }
    return polynomial.substitute(
        number -> {
          BigInteger value = known.get(number);
          return value == null ? Polynomial.variable(number) : Polynomial.of(value);
        });
  }

  public List<Constraint> constraints() {
    List<Constraint> all = new ArrayList<>();
    ranges.forEach((key, range) -> all.addAll(range.constraints(key)));
    return all;
  }

  boolean constrains(int variable) {
    return ranges.keySet().stream().anyMatch(key -> key.variables().contains(variable));
  }

  /** The constraints, but for the range of a variable that no other constraint mentions. */
  List<Constraint> entangledConstraints() {
    Set<Integer> entangled = new HashSet<>();
    ranges.keySet().forEach(key -> entangled.addAll(key.isVariable() ? Set.of() : key.variables()));
    return only(entangled::contains).constraints();
  }

  /** Forgets what has no bearing on the live variables, even through a chain of constraints. */
  public PathCondition bearingOn(IntPredicate live) {
    return kinds.keySet().stream().allMatch(live::test) ? this : only(connected(live)::contains);
  }

  /** Forgets all that mentions another variable. */
  public PathCondition only(IntPredicate kept) {
    Map<Integer, UnknownKind> fewerKinds = new TreeMap<>(kinds);
    fewerKinds.keySet().removeIf(number -> !kept.test(number));
    Map<Polynomial, IntegerRange> fewerRanges = new LinkedHashMap<>(ranges);
    fewerRanges.keySet().removeIf(key -> !fewerKinds.keySet().containsAll(key.variables()));
    return new PathCondition(fewerKinds, fewerRanges);
  }

  private Set<Integer> connected(IntPredicate start) {
    Set<Integer> found = new HashSet<>(kinds.keySet());
    found.removeIf(number -> !start.test(number));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Polynomial key : ranges.keySet()) {
        grew |= !Collections.disjoint(found, key.variables()) && found.addAll(key.variables());
      }
    }
    return found;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PathCondition that
        && hash == that.hash
        && kinds.equals(that.kinds)
        && ranges.equals(that.ranges);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
