package lampi.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.Constraint;
import lampi.checker.arithmetic.ConstraintSolver;
import lampi.checker.arithmetic.PathCondition;
import lampi.checker.arithmetic.Polynomial;
import lampi.checker.arithmetic.SolverAnswer.Model;
import lampi.checker.arithmetic.Substitution;
import lampi.checker.arithmetic.UnknownKind;
import lampi.encoder.tree.EvaluationContext;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;
import lampi.encoder.tree.TreeRoot;
import lampi.encoder.tree.TreeRoot.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The unknown integers and booleans of a whole path, and the constraints on them. The number of a
 * variable is used again once that is dead, so here each variable has a serial number. That of an
 * original free variable is its own number.
 */
final class PathUnknowns {
  private static final int LARGEST_SAMPLE = 50;

  private final NamelessTerms nodes;

  private final Map<Integer, UnknownKind> kinds = new LinkedHashMap<>();
  private final Set<Constraint> constraints = new LinkedHashSet<>();

  PathUnknowns(NamelessTerms nodes, List<Place> path) {
    this.nodes = nodes;
    Map<Integer, Integer> serials = new HashMap<>();
    int next = nodes.variables().size();
    for (int i = 0; i < path.size(); i++) {
      Place place = path.get(i);
      if (place.move() == Move.BODY || place.move() == Move.RESULT) {
        serials.put(path.get(i - 1).justification().fresh().number(), next++);
      }
      if (i + 1 == path.size() || !subsumes(path.get(i + 1), place)) {
        note(place.condition(), serials);
      }
    }
  }

  /** A case only adds to the condition above it, unless a variable has died in between. */
  private static boolean subsumes(Place below, Place above) {
    return below.move() == Move.CASE
        && below.condition().variables().containsAll(above.condition().variables());
  }

  private void note(PathCondition condition, Map<Integer, Integer> serials) {
    for (int x : condition.variables()) {
      if (condition.kind(x).isScalar()) {
        kinds.put(serials.getOrDefault(x, x), condition.kind(x));
      }
    }
    for (Constraint constraint : condition.constraints()) {
      constraints.add(constraint.substitute(x -> Polynomial.variable(serials.getOrDefault(x, x))));
    }
  }

  /** Fixes each unknown at a random value, where the path allows that value. */
  void draw(SplittableRandom random, ConstraintSolver solver) {
    kinds.forEach(
        (x, kind) -> {
          int value =
              kind == UnknownKind.BOOLEAN
                  ? random.nextInt(2)
                  : random.nextInt(-LARGEST_SAMPLE, LARGEST_SAMPLE + 1);
          Constraint guess = Constraint.equal(Polynomial.variable(x), Polynomial.of(value));
          if (constraints.add(guess) && !(solver.solve(constraints) instanceof Model)) {
            constraints.remove(guess);
          }
        });
  }

  /** Values that lead down the path, by serial number. There are none if the solver gives up. */
  Optional<Map<Integer, NamelessTerm>> solve(ConstraintSolver solver) {
    if (!(solver.solve(constraints) instanceof Model model)) {
      return Optional.empty();
    }
    Map<Integer, NamelessTerm> values = new HashMap<>();
    kinds.forEach((x, kind) -> values.put(x, nodes.node(model.datum(x, kind))));
    return Optional.of(values);
  }
}
