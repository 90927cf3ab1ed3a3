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

/** A path down two trees, with values in place of its unknown integers and booleans. */
final class ConcretePath {
  private static final Object ANY_NAME = new Object();

  /** They have no cases, and the fresh variable of a place may be a literal. */
  final List<Place> places = new ArrayList<>();

  /** The values of the original free variables. */
  final Map<Name, Datum> given = new LinkedHashMap<>();

  private final NamelessTerms nodes;
  private final Map<Integer, NamelessTerm> solution;
  private final Map<Integer, NamelessTerm> values = new HashMap<>();
  private int serial;
  private boolean sendsDifferentData;

  /**
   * @param solution as {@link PathUnknowns#solve} gives it
   */
  ConcretePath(NamelessTerms nodes, List<Place> path, Map<Integer, NamelessTerm> solution) {
    this.nodes = nodes;
    this.solution = solution;
    for (Name name : nodes.variables()) {
      NamelessTerm value = introduce(nodes.variable(serial));
      if (value.kind() == NamelessTerm.Kind.LITERAL) {
        given.put(name, value.datum());
      }
    }
    List<Place> symbolic = Place.withoutCases(path);
    for (int i = 0; i < symbolic.size() && !sendsDifferentData; i++) {
      add(symbolic.get(i), i + 1 < symbolic.size() ? symbolic.get(i + 1) : null);
    }
  }

  /**
   * Whether the last place is one where the sides send different data. That may be above the end
   * of the path: the values for one branch can show a difference in a branch beside it.
   */
  boolean sendsDifferentData() {
    return sendsDifferentData;
  }

  private NamelessTerm introduce(NamelessTerm variable) {
    NamelessTerm value = solution.getOrDefault(serial++, variable);
    values.put(variable.number(), value);
    return value;
  }

  private void add(Place place, @Nullable Place next) {
    Substitution substitution = new Substitution(nodes, values);
    TreeRoot left = root(place.justification().left(), substitution);
    TreeRoot right = root(place.justification().right(), substitution);
    List<Branch> branches = new ArrayList<>();
    for (Branch branch : place.justification().branches()) {
      // A part that has become data is no longer counted among the names.
      if (!Values.isData(substitution.in(branch.pair().left().focus()).value())
          || branch.move() != Move.PART) {
        branches.add(branch);
      }
    }
    NamelessTerm fresh = place.justification().fresh();
    if (next != null && (next.move() == Move.BODY || next.move() == Move.RESULT)) {
      fresh = introduce(fresh);
    }
    PairJustification roots = new PairJustification(left, right, fresh, branches);
    places.add(new Place(place.move(), part(place), roots, PathCondition.NOTHING));
    if (left.shape() == Shape.VALUE && right.shape() == Shape.VALUE) {
      sendsDifferentData = differ(left.focus(), right.focus());
    } else if (left.shape() == Shape.CALL
        && !branches.isEmpty()
        && differ(left.focus().part(1), right.focus().part(1))) {
      sendsDifferentData = true;
      roots = new PairJustification(argument(left), argument(right), fresh, List.of());
      places.add(new Place(Move.ARGUMENT, 0, roots, PathCondition.NOTHING));
    }
  }

  private int part(Place place) {
    if (place.move() != Move.PART) {
      return 0;
    }
    List<Branch> names = places.get(places.size() - 1).justification().branches();
    return (int) names.stream().filter(branch -> branch.part() < place.part()).count();
  }

  private static TreeRoot root(TreeRoot root, Substitution values) {
    Redex term = new Redex(root.term().context(), values.in(root.focus()));
    return new TreeRoot(root.shape(), term, root.steps(), root.period());
  }

  private static TreeRoot argument(TreeRoot call) {
    return new TreeRoot(Shape.VALUE, new Redex(EvaluationContext.EMPTY, call.focus().part(1)), 0, 0);
  }

  private static boolean differ(NamelessTerm v, NamelessTerm w) {
    return !Values.mapNames(v.value(), name -> ANY_NAME)
        .equals(Values.mapNames(w.value(), name -> ANY_NAME));
  }
}
