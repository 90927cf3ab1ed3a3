package lampi.checker;

import java.time.Duration;
import java.util.List;
import lampi.checker.TreeSearch.Closed;
import lampi.checker.TreeSearch.Different;
import lampi.checker.TreeSearch.End;
import lampi.checker.TreeSearch.Open;
import lampi.checker.arithmetic.ConstraintSolver;
import lampi.encoder.tree.NamelessTerms;

/**
 * The search for terms that compute with unknowns. A short search that folds loops comes first,
 * since only that can end on a recursion. Then comes a longer one that unrolls them, since only
 * that can find a difference deep inside. If an opaque operation was in the way, a last one guesses
 * values for it.
 */
final class ArithmeticSearch {
  /** A pair with a condition costs far more than one without, so this search gets fewer. */
  private static final int PAIRS_FOR_ONE = 20;

  private static final int FEW_PAIRS = 1000;

  /** The solver gets a millisecond for each pair of the search, and at least this long. */
  private static final long LEAST_MILLIS = 10_000;

  private final NamelessTerms nodes;
  private final TermRelation relation;
  private final CheckLimits limits;
  private final ConstraintSolver solver;

  ArithmeticSearch(
      NamelessTerms nodes, TermRelation relation, CheckLimits limits, ConstraintSolver solver) {
    this.nodes = nodes;
    this.relation = relation;
    this.limits = limits;
    this.solver = solver;
  }

  static ConstraintSolver solver(CheckLimits limits) {
    return new ConstraintSolver(
        Duration.ofMillis(Math.max(LEAST_MILLIS, limits.pairs() / PAIRS_FOR_ONE)));
  }

  /** A relation that this gives has been verified. */
  End from(TermPair top) {
    ArithmeticClauses clauses = new ArithmeticClauses(nodes, relation, true, solver);
    int few = Math.min(limits.pairs(), FEW_PAIRS);
    CheckLimits brief =
        new CheckLimits(Math.min(limits.steps(), 10L * FEW_PAIRS), few, limits.depth());
    LoopFolding folding = new LoopFolding(nodes, relation, solver);
    End folded = verified(new TreeSearch(clauses, folding, brief).from(top), top);
    if (!(folded instanceof Open)) {
      return folded;
    }
    int many = Math.max(few, limits.pairs() / PAIRS_FOR_ONE);
    CheckLimits full = new CheckLimits(limits.steps(), many, limits.depth());
    End unrolled = verified(new TreeSearch(clauses, null, full).from(top), top);
    if (!(unrolled instanceof Open open && isOpaque(open.obstacle()))) {
      return unrolled;
    }
    End guessed =
        new TreeSearch(new GuessingClauses(nodes, relation, solver), null, brief).from(top);
    return guessed instanceof Different ? guessed : unrolled;
  }

  private static boolean isOpaque(TreeObstacle obstacle) {
    return obstacle == TreeObstacle.UNDEFINED || obstacle == TreeObstacle.UNKNOWN_VALUE;
  }

  private End verified(End end, TermPair top) {
    if (!(end instanceof Closed closed)) {
      return end;
    }
    try (ConstraintSolver second = solver(limits)) {
      ArithmeticVerifier verifier =
          new ArithmeticVerifier(nodes, relation, closed.relation(), top, second);
      if (!verifier.accepts(top)) {
        if (!second.gaveUp()) {
          throw new InternalInconsistency("the verifier refuses the cases that the search found");
        }
        return new Open(TreeObstacle.SOLVER, List.of(), 0);
      } else if (verifier.graph.hasIdleCycle(Side.LEFT)
          || (relation != TermRelation.BELOW && verifier.graph.hasIdleCycle(Side.RIGHT))) {
        return new Open(TreeObstacle.CASES, List.of(), 0);
      }
      return verifier.graph.expandsData()
          ? new Open(TreeObstacle.ETA_ON_NUMBER, List.of(), 0)
          : end;
    }
  }
}
