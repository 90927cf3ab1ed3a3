package lampi.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.Constraint;
import lampi.checker.arithmetic.ConstraintSolver;
import lampi.checker.arithmetic.PathCondition;
import lampi.checker.arithmetic.Polynomial;
import lampi.checker.arithmetic.ShapeGuesses;
import lampi.checker.arithmetic.SolverAnswer.Model;
import lampi.checker.arithmetic.Substitution;
import lampi.checker.arithmetic.UnknownKind;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerms;

/**
 * The unknown integers and booleans of a whole path, and the constraints on them. The number of a
 * variable is used again once that is dead, so here each variable has a serial number. That of an
 * original free variable is its own number.
 */
final class PathUnknowns {
  private static final int LARGEST_SAMPLE = 50;

  private final NamelessTerms nodes;
  private final List<TreePlace> path;

  /** For each place, the serial numbers of the variables that were introduced on the way to it. */
  private final List<Map<Integer, Integer>> scopes = new ArrayList<>();

  /** The guesses on the path, the latest first. Their parts are variables with serial numbers. */
  private final Deque<Map.Entry<Integer, NamelessTerm>> guesses = new ArrayDeque<>();

  private final Map<Integer, UnknownKind> kinds = new LinkedHashMap<>();
  private final Set<Constraint> constraints = new LinkedHashSet<>();
  private int nextSerial;

  PathUnknowns(NamelessTerms nodes, List<TreePlace> path) {
    this.nodes = nodes;
    this.path = path;
    nextSerial = nodes.variables().size();
    Map<Integer, Integer> serials = Map.of();
    for (int i = 0; i < path.size(); i++) {
      TreePlace place = path.get(i);
      if (place.move().isInput()) {
        serials = new HashMap<>(serials);
        serials.put(path.get(i - 1).justification().fresh().number(), nextSerial++);
      } else if (place.move() == Move.GUESS) {
        serials = afterGuess(place.branch().values(), serials);
      }
      scopes.add(serials);
      if (i + 1 == path.size() || !subsumes(path.get(i + 1), place)) {
        note(place.condition(), serials);
      }
    }
  }

  private Map<Integer, Integer> afterGuess(
      Map<Integer, NamelessTerm> guess, Map<Integer, Integer> before) {
    Map<Integer, Integer> after = new HashMap<>(before);
    guess.forEach(
        (x, value) -> {
          Map<Integer, NamelessTerm> renamed = new HashMap<>();
          for (int part : ShapeGuesses.variablesOf(value)) {
            renamed.put(part, nodes.variable(nextSerial));
            kinds.put(nextSerial, UnknownKind.SCALAR);
            after.put(part, nextSerial++);
          }
          NamelessTerm shape = new Substitution(nodes, renamed).in(value);
          guesses.push(Map.entry(before.getOrDefault(x, x), shape));
        });
    return after;
  }

  /** A case only adds to the condition above it, unless a variable has died in between. */
  private static boolean subsumes(TreePlace below, TreePlace above) {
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

  /** The path with values that lead down it. There is none if the solver gives up. */
  Optional<ConcretePath> solve(ConstraintSolver solver) {
    if (!(solver.solve(constraints) instanceof Model model)) {
      return Optional.empty();
    }
    Map<Integer, NamelessTerm> bySerial = new HashMap<>();
    kinds.forEach((x, kind) -> bySerial.put(x, nodes.node(model.datum(x, kind))));
    for (Map.Entry<Integer, NamelessTerm> guess : guesses) {
      bySerial.put(guess.getKey(), new Substitution(nodes, bySerial).in(guess.getValue()));
    }
    return Optional.of(new ConcretePath(nodes, path, index -> valuesAt(index, bySerial)));
  }

  private Map<Integer, NamelessTerm> valuesAt(int index, Map<Integer, NamelessTerm> bySerial) {
    Map<Integer, NamelessTerm> values = new HashMap<>();
    for (int x = 0; x < nodes.variables().size(); x++) {
      values.put(x, bySerial.getOrDefault(x, nodes.variable(x)));
    }
    scopes
        .get(index)
        .forEach((x, serial) -> values.put(x, bySerial.getOrDefault(serial, nodes.variable(x))));
    return values;
  }
}
