package lampi.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import lampi.calculus.data.Structure;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.Values;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.Constraint;
import lampi.checker.arithmetic.ConstraintSolver;
import lampi.checker.arithmetic.PathCondition;
import lampi.checker.arithmetic.Polynomial;
import lampi.checker.arithmetic.SymbolicRules;
import lampi.checker.arithmetic.SymbolicStep;
import lampi.checker.arithmetic.SymbolicStep.Halt;
import lampi.checker.arithmetic.SymbolicStep.Need;
import lampi.checker.arithmetic.SymbolicStep.Reduct;
import lampi.checker.arithmetic.SymbolicStep.Split;
import lampi.encoder.tree.EvaluationContext;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;
import lampi.encoder.tree.TreeRoot;
import lampi.encoder.tree.TreeRoot.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The three relations for pairs with a path condition. While a side needs to know more of an
 * unknown, the pair leads to the same terms under each possible case. Once both have stopped, the
 * plain clauses apply, with two more: for integers and booleans, and for faults.
 */
sealed class ArithmeticClauses extends RelationClauses permits GuessingClauses {
  /** The values that are tried for a variable of an operation that no polynomial describes. */
  private static final int[] PROBES = {0, 1, -1, 2, -2, 3, 10};

  private final ConstraintSolver solver;

  ArithmeticClauses(
      NamelessTerms nodes, TermRelation relation, boolean upToIdentity, ConstraintSolver solver) {
    super(nodes, relation, upToIdentity);
    this.solver = solver;
  }

  @Override
  TreeRoot root(Redex term, PathCondition condition, long steps, long maxSize) {
    SymbolicRules rules = new SymbolicRules(nodes, condition);
    TreeRoot root = TreeRoot.of(term, nodes, rules::contract, steps, maxSize);
    boolean waits = root.shape() == Shape.OPAQUE || root.shape() == Shape.CALL;
    return waits && rules.step(root.focus()) instanceof Halt halt && halt.isFault()
        ? new TreeRoot(Shape.WRONG, root.term(), root.steps(), 0)
        : root;
  }

  @Override
  Comparison compareRoots(TermPair pair, TreeRoot left, TreeRoot right) {
    TermPair stopped = new TermPair(left.term(), right.term()).under(pair.condition(), nodes);
    PathCondition condition = stopped.condition();
    SymbolicRules rules = new SymbolicRules(nodes, condition);
    PairJustification roots = new PairJustification(left, right, fresh(stopped), List.of());
    SymbolicStep m = rules.step(left.focus());
    SymbolicStep n = rules.step(right.focus());
    // The side that took fewer steps has been waiting, so two loops advance in turn.
    if (m instanceof Need need && !(n instanceof Need && right.steps() < left.steps())) {
      return cases(roots, stopped, need);
    } else if (n instanceof Need need) {
      return cases(roots, stopped, need);
    } else if (left.shape() == Shape.WRONG && right.shape() == Shape.WRONG) {
      boolean alike = m == n && (m != Halt.FAILS || left.focus().equals(right.focus()));
      return new Comparison(alike ? Finding.AGREE : Finding.UNDEFINED, roots);
    }
    Comparison found =
        left.shape() == Shape.VALUE && right.shape() == Shape.VALUE
            ? values(roots, stopped, rules)
            : below(match(roots), stopped, rules);
    return m == Halt.OPAQUE || n == Halt.OPAQUE ? opaque(found, stopped) : found;
  }

  /** Where the sides do not do the same opaque operation, some small numbers are tried. */
  Comparison opaque(Comparison lockstep, TermPair stopped) {
    PairJustification roots = lockstep.justification();
    Split probe =
        lockstep.finding() == Finding.UNDEFINED ? probe(roots, stopped.condition()) : null;
    return probe == null ? lockstep : cases(roots, stopped, probe);
  }

  @Override
  boolean canBeReached(List<TreePlace> path) {
    return new PathUnknowns(nodes, path).solve(solver).isPresent();
  }

  private NamelessTerm fresh(TermPair pair) {
    IntPredicate live = nodes.liveIn(pair.left(), pair.right());
    int number = nodes.variables().size();
    while (live.test(number) || pair.condition().variables().contains(number)) {
      number++;
    }
    return nodes.variable(number);
  }

  /** A case that the solver cannot decide is followed, which can only lose a yes. */
  private Comparison cases(PairJustification roots, TermPair stopped, Need need) {
    if (solver.isSpent()) {
      return new Comparison(Finding.UNSOLVED, roots);
    }
    List<Branch> branches = new ArrayList<>();
    for (PathCondition known : need.cases(stopped.condition())) {
      if (!solver.refutes(known)) {
        branches.add(new Branch(Move.CASE, stopped.under(known, nodes)));
      }
    }
    return new Comparison(Finding.AGREE, roots.leadingTo(branches, need));
  }

  private @Nullable Split probe(PairJustification roots, PathCondition condition) {
    SymbolicRules rules = new SymbolicRules(nodes, condition);
    for (TreeRoot root : List.of(roots.left(), roots.right())) {
      for (int x :
          root.shape() == Shape.OPAQUE ? rules.scalarsIn(root.focus()) : List.<Integer>of()) {
        for (int value : PROBES) {
          Constraint guess = Constraint.equal(Polynomial.variable(x), Polynomial.of(value));
          if (!condition.excludes(guess) && !condition.excludes(guess.negated())) {
            return new Split(guess);
          }
        }
      }
    }
    return null;
  }

  private Comparison values(PairJustification roots, TermPair stopped, SymbolicRules rules) {
    NamelessTerm v = roots.left().focus();
    NamelessTerm w = roots.right().focus();
    if (rules.kind(v).isScalar() || rules.kind(w).isScalar()) {
      SymbolicStep same = rules.sameScalar(v, w);
      if (same instanceof Reduct answer) {
        boolean equal = answer.term().value().equals(true);
        return new Comparison(equal ? Finding.AGREE : Finding.DIFFER, roots);
      }
      return same instanceof Need need
          ? cases(roots, stopped, need)
          : new Comparison(Finding.UNDEFINED, roots);
    } else if (v.value() instanceof Structure && w.value() instanceof Structure) {
      List<Branch> parts = new ArrayList<>();
      return align(v.value(), w.value(), stopped.condition(), parts)
          ? new Comparison(Finding.AGREE, roots.leadingTo(parts, null))
          : new Comparison(Finding.DIFFER, roots);
    }
    return below(match(roots), stopped, rules);
  }

  /** Pairs each name in one structure with what the other has in its place, which may be data. */
  private boolean align(Object a, Object b, PathCondition condition, List<Branch> parts) {
    if (Values.isName(a) || Values.isName(b)) {
      TermPair pair =
          new TermPair(
              nodes.plug(EvaluationContext.EMPTY, nodes.node(a)),
              nodes.plug(EvaluationContext.EMPTY, nodes.node(b)));
      return parts.add(new Branch(Move.PART, parts.size(), pair.under(condition, nodes)));
    } else if (Values.isData(a) && Values.isData(b)) {
      return a.equals(b);
    }
    if (ValueKind.of(a) != ValueKind.of(b)
        || !(a instanceof Structure left && b instanceof Structure right)) {
      return false;
    }
    Object[] lefts = left.parts();
    Object[] rights = right.parts();
    boolean alike = lefts.length == rights.length;
    for (int i = 0; alike && i < lefts.length; i++) {
      alike = align(lefts[i], rights[i], condition, parts);
    }
    return alike;
  }

  /** Gives their conditions to the branches that a plain clause has found. */
  private Comparison below(Comparison plain, TermPair stopped, SymbolicRules rules) {
    List<Branch> branches = new ArrayList<>();
    for (Branch branch : plain.justification().branches()) {
      TermPair next = branch.pair();
      PathCondition known =
          branch.move() == Move.ASSUMPTION
              ? rules.pastOpaque(stopped.left(), stopped.right(), next.left(), next.right())
              : rules.pastCall(stopped.left().focus(), stopped.right().focus());
      branches.add(new Branch(branch.move(), branch.part(), next.under(known, nodes)));
    }
    return new Comparison(plain.finding(), plain.justification().leadingTo(branches, null));
  }
}
