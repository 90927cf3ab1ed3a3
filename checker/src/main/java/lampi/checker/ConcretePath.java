package lampi.checker;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.Substitution;
import lampi.encoder.tree.EvaluationContext;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;
import lampi.encoder.tree.TreeRoot;
import lampi.encoder.tree.TreeRoot.Shape;

/** A path down two trees, with values in place of its unknown integers and booleans. */
final class ConcretePath {
  private static final Object ANY_NAME = new Object();

  /** They have no cases, and the fresh variable of a place may be a literal. */
  final List<TreePlace> places = new ArrayList<>();

  /** The values of the original free variables. */
  final Map<Name, Datum> given = new LinkedHashMap<>();

  private boolean sendsDifferentData;

  /**
   * @param values those of the variables at each place of the path. A name stands for itself.
   */
  ConcretePath(
      NamelessTerms nodes, List<TreePlace> path, IntFunction<Map<Integer, NamelessTerm>> values) {
    List<TreePlace> filled = new ArrayList<>();
    for (int i = 0; i < path.size(); i++) {
      TreePlace place = path.get(i);
      NamelessTerm fresh = place.justification().fresh();
      Move next = i + 1 < path.size() ? path.get(i + 1).move() : Move.START;
      NamelessTerm sent =
          next.isInput() ? values.apply(i + 1).getOrDefault(fresh.number(), fresh) : fresh;
      filled.add(
          next.isCase() ? place : fill(place, new Substitution(nodes, values.apply(i)), sent));
    }
    for (TreePlace place : TreePlace.withoutCases(filled)) {
      if (!sendsDifferentData) {
        add(place);
      }
    }
    Map<Integer, NamelessTerm> first = path.isEmpty() ? Map.of() : values.apply(0);
    for (int x = 0; x < nodes.variables().size(); x++) {
      NamelessTerm value = first.get(x);
      if (value != null && value.kind() == NamelessTerm.Kind.LITERAL) {
        given.put(nodes.variables().get(x), value.datum());
      }
    }
  }

  /**
   * Whether the last place is one where the sides send different data. That may be above the end of
   * the path: the values for one branch can show a difference in a branch beside it.
   */
  boolean sendsDifferentData() {
    return sendsDifferentData;
  }

  /** Of the branches, only those to names are left. */
  private static TreePlace fill(TreePlace place, Substitution values, NamelessTerm sent) {
    PairJustification roots = place.justification();
    List<Branch> branches = new ArrayList<>(roots.branches());
    branches.removeIf(
        it -> it.move() == Move.PART && Values.isData(values.in(it.pair().left().focus()).value()));
    TreeRoot left = root(roots.left(), values);
    TreeRoot right = root(roots.right(), values);
    return new TreePlace(place.branch(), new PairJustification(left, right, sent, branches));
  }

  private void add(TreePlace place) {
    PairJustification roots = place.justification();
    NamelessTerm m = roots.left().focus();
    NamelessTerm n = roots.right().focus();
    places.add(
        place.move() == Move.PART ? new TreePlace(renumbered(place.branch()), roots) : place);
    if (roots.left().shape() == Shape.VALUE && roots.right().shape() == Shape.VALUE) {
      sendsDifferentData = differ(m, n);
    } else if (!roots.branches().isEmpty()
        && roots.branches().get(0).move() == Move.ARGUMENT
        && differ(m.part(1), n.part(1))) {
      sendsDifferentData = true;
      PairJustification arguments =
          new PairJustification(value(m.part(1)), value(n.part(1)), roots.fresh(), List.of());
      places.add(new TreePlace(roots.branches().get(0), arguments));
    }
  }

  /** A part is counted among the names of its structure, and some of those have become data. */
  private Branch renumbered(Branch part) {
    List<Branch> names = places.get(places.size() - 1).justification().branches();
    long before = names.stream().filter(name -> name.part() < part.part()).count();
    return new Branch(Move.PART, (int) before, part.pair());
  }

  private static TreeRoot root(TreeRoot root, Substitution values) {
    Redex term = new Redex(root.term().context(), values.in(root.focus()));
    return new TreeRoot(root.shape(), term, root.steps(), root.period());
  }

  private static TreeRoot value(NamelessTerm value) {
    return new TreeRoot(Shape.VALUE, new Redex(EvaluationContext.EMPTY, value), 0, 0);
  }

  private static boolean differ(NamelessTerm v, NamelessTerm w) {
    return !Values.mapNames(v.value(), name -> ANY_NAME)
        .equals(Values.mapNames(w.value(), name -> ANY_NAME));
  }
}
