package lampi.checker.arithmetic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import lampi.calculus.data.OrderedMap;
import lampi.encoder.tree.EvaluationContext;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the general form of two rounds of a loop, whose terms differ only in integers. From
 * {@code f n 0} and {@code f (n - 1) 2} it makes {@code f a (2 * b)}. Integers that changed in step
 * share a variable. The guess needs no trust, as the later round is checked to be an instance of
 * it.
 */
public final class Generalisation {
  /** A new variable, and what it stands for in the two rounds. */
  private record Parameter(int variable, Polynomial before, Polynomial now) {}

  private final NamelessTerms nodes;
  private final Operands before;
  private final Operands now;
  private final IntPredicate kept;
  private final List<Parameter> parameters = new ArrayList<>();
  private final Map<List<NamelessTerm>, NamelessTerm> done = new HashMap<>();

  /**
   * @param live the variables of the later round. Those that are no integers keep their numbers.
   */
  public Generalisation(
      NamelessTerms nodes, PathCondition before, PathCondition now, IntPredicate live) {
    this.nodes = nodes;
    this.before = new Operands(before);
    this.now = new Operands(now);
    kept = number -> live.test(number) && now.kind(number) != UnknownKind.INTEGER;
  }

  /** The general form of one side, or null if the rounds differ in more than integers. */
  public @Nullable Redex of(Redex earlier, Redex later) {
    NamelessTerm general =
        earlier.context().depth() == later.context().depth()
                && of(earlier.focus(), later.focus()) != null
            ? of(nodes.whole(earlier), nodes.whole(later))
            : null;
    return general == null ? null : nodes.plug(EvaluationContext.EMPTY, general);
  }

  private @Nullable NamelessTerm of(NamelessTerm a, NamelessTerm b) {
    if (before.kind(a.value()) == UnknownKind.INTEGER
        && now.kind(b.value()) == UnknownKind.INTEGER) {
      return Substitution.node(
          nodes, integer(Operands.polynomial(a.value()), Operands.polynomial(b.value())));
    } else if (!a.hasFormOf(b)
        || before.kind(a.value()) != now.kind(b.value())
        || (a.value() instanceof OrderedMap && a.size() > 0)) {
      return null;
    }
    NamelessTerm general = done.get(List.of(a, b));
    if (general == null) {
      NamelessTerm[] parts = new NamelessTerm[a.size()];
      for (int i = 0; i < parts.length; i++) {
        NamelessTerm part = of(a.part(i), b.part(i));
        if (part == null) {
          return null;
        }
        parts[i] = part;
      }
      general = nodes.withParts(b, parts);
      done.put(List.of(a, b), general);
    }
    return general;
  }

  /** The constant that both are, or {@code k * v + c} for a variable v, new if need be. */
  private Polynomial integer(Polynomial a, Polynomial b) {
    if (a.isConstant() && a.equals(b)) {
      return a;
    }
    int next = nodes.variables().size();
    for (Parameter known : parameters) {
      Polynomial k = ratio(b.minus(a), known.now().minus(known.before()));
      Polynomial c = a.minus(k.times(known.before()));
      if (c.isConstant() && c.equals(b.minus(k.times(known.now())))) {
        return k.times(Polynomial.variable(known.variable())).plus(c);
      }
      next = known.variable() + 1;
    }
    while (kept.test(next)) {
      next++;
    }
    // The variable counts in the largest unit, so that a smaller step can be a multiple of it too.
    Polynomial start = Polynomial.of(a.constant());
    Polynomial unit = Polynomial.of(a.minus(start).content().gcd(b.minus(start).content()));
    parameters.add(
        new Parameter(
            next, a.minus(start).divide(unit, false), b.minus(start).divide(unit, false)));
    return unit.times(Polynomial.variable(next)).plus(start);
  }

  private static Polynomial ratio(Polynomial change, Polynomial other) {
    BigInteger unit = other.content();
    return Polynomial.of(unit.signum() == 0 ? BigInteger.ONE : change.content().divide(unit));
  }

  /** What the new variables stand for in the later round. */
  public Map<Integer, NamelessTerm> values() {
    Map<Integer, NamelessTerm> values = new HashMap<>();
    parameters.forEach(it -> values.put(it.variable(), Substitution.node(nodes, it.now())));
    return values;
  }

  /** Those constraints of the earlier round that the later one implies, in the new variables. */
  public PathCondition condition(ConstraintSolver solver) {
    PathCondition general = now.condition().only(kept);
    List<Constraint> candidates = new ArrayList<>();
    Map<Integer, Polynomial> renamed = new HashMap<>();
    for (Parameter parameter : parameters) {
      general = general.taking(parameter.variable(), UnknownKind.INTEGER);
      Polynomial variable = Polynomial.variable(parameter.variable());
      Polynomial start = parameter.before();
      if (start.isConstant()) {
        candidates.add(Constraint.atMost(start, variable));
        candidates.add(Constraint.atMost(variable, start));
      } else if (start.isVariable()) {
        renamed.putIfAbsent(start.variables().first(), variable);
      }
    }
    for (Constraint old : before.condition().only(renamed::containsKey).constraints()) {
      candidates.add(old.substitute(renamed::get));
    }
    Substitution later = new Substitution(nodes, values());
    for (Constraint candidate : candidates) {
      if (solver.refutes(now.condition().with(later.in(candidate).negated()))) {
        general = general.with(candidate);
      }
    }
    return general;
  }
}
