package lampi.checker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.data.Values;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.PathCondition;
import lampi.encoder.tree.EvaluationContext;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerm.Kind;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;
import lampi.encoder.tree.TreeRoot;
import lampi.encoder.tree.TreeRoot.Shape;

/**
 * The definitions of the three relations, for one pair. Two values are compared by applying both to
 * a fresh variable. That one rule is the paper's clause for abstractions and its two for η, and it
 * repairs the preorder: the body that stands against a variable may reduce, or diverge.
 */
sealed class RelationClauses permits ArithmeticClauses {
  /** What the roots of a pair show. */
  enum Finding {
    AGREE,
    DIFFER,
    /** More steps might tell. */
    UNFINISHED,
    /** The theory does not say. */
    UNDEFINED,
    /** The solver gave up. */
    UNSOLVED
  }

  record Comparison(Finding finding, PairJustification justification) {}

  /** How far two unfinished terms are followed in search of a common reduct. */
  private static final long COMMON_REDUCT_STEPS = 50_000;

  private static final Object ANY_NAME = new Object();

  final NamelessTerms nodes;
  final boolean upToIdentity;
  private final TermRelation relation;

  /**
   * With {@code upToIdentity}, two terms with a common reduct are related with no further check.
   */
  RelationClauses(NamelessTerms nodes, TermRelation relation, boolean upToIdentity) {
    this.nodes = nodes;
    this.relation = relation;
    this.upToIdentity = upToIdentity;
  }

  Comparison compare(TermPair pair, long steps, long maxSize) {
    TreeRoot left = root(pair.left(), pair.condition(), steps, maxSize);
    boolean least = relation == TermRelation.BELOW && left.shape() == Shape.DIVERGES;
    TreeRoot right = root(pair.right(), pair.condition(), least ? 0 : steps, maxSize);
    NamelessTerm z = nodes.fresh(left.term(), right.term());
    PairJustification leaf = new PairJustification(left, right, z, List.of());
    if (least || (upToIdentity && left.term().equals(right.term()))) {
      return new Comparison(Finding.AGREE, leaf);
    }
    if (left.shape() == Shape.UNFINISHED || right.shape() == Shape.UNFINISHED) {
      return upToIdentity && left.shape() == right.shape()
          ? findCommonReduct(pair, leaf)
          : new Comparison(Finding.UNFINISHED, leaf);
    }
    return compareRoots(pair, left, right);
  }

  TreeRoot root(Redex term, PathCondition condition, long steps, long maxSize) {
    return TreeRoot.of(term, nodes, steps, maxSize);
  }

  /** Compares the roots of a pair once both sides have stopped, or are proved not to. */
  Comparison compareRoots(TermPair pair, TreeRoot left, TreeRoot right) {
    NamelessTerm z = nodes.fresh(left.term(), right.term());
    return match(new PairJustification(left, right, z, List.of()));
  }

  /** Whether values are found for the unknowns that lead down a path. */
  boolean canBeReached(List<TreePlace> path) {
    return true;
  }

  final Comparison match(PairJustification leaf) {
    TreeRoot left = leaf.left();
    TreeRoot right = leaf.right();
    if (left.shape() != right.shape()) {
      return new Comparison(areApart(left, right) ? Finding.DIFFER : Finding.UNDEFINED, leaf);
    }
    return switch (left.shape()) {
      case VALUE -> values(leaf);
      case CALL -> calls(leaf);
      case OPAQUE -> opaque(leaf);
      case DIVERGES -> new Comparison(Finding.AGREE, leaf);
      case WRONG, PARALLEL, UNFINISHED -> new Comparison(Finding.UNDEFINED, leaf);
    };
  }

  /** Whether roots of unlike shapes differ for sure: one has an action that the other lacks. */
  private boolean areApart(TreeRoot left, TreeRoot right) {
    return isDecided(left)
        && isDecided(right)
        && (acts(left) || (relation != TermRelation.BELOW && acts(right)));
  }

  private static boolean isDecided(TreeRoot root) {
    return root.shape() != Shape.OPAQUE && root.shape() != Shape.PARALLEL;
  }

  static boolean acts(TreeRoot root) {
    return root.shape() == Shape.VALUE || root.shape() == Shape.CALL;
  }

  private Comparison values(PairJustification roots) {
    NamelessTerm v = roots.left().focus();
    NamelessTerm w = roots.right().focus();
    if (v.equals(w) && v.kind() != Kind.ABSTRACTION) {
      return new Comparison(Finding.AGREE, roots);
    }
    if (v.kind() == Kind.STRUCTURE && w.kind() == Kind.STRUCTURE) {
      return structures(roots, v.value(), w.value());
    }
    if (!isApplied(v) || !isApplied(w)) {
      return new Comparison(Finding.DIFFER, roots);
    }
    NamelessTerm z = roots.fresh();
    return agree(roots, new Branch(Move.BODY, new TermPair(nodes.apply(v, z), nodes.apply(w, z))));
  }

  /**
   * Two structures must be the same but for their names, and those are compared in their places.
   */
  private Comparison structures(PairJustification roots, Object left, Object right) {
    if (!Values.mapNames(left, name -> ANY_NAME).equals(Values.mapNames(right, name -> ANY_NAME))) {
      return new Comparison(Finding.DIFFER, roots);
    }
    List<Object> lefts = Values.names(left);
    List<Object> rights = Values.names(right);
    Branch[] branches = new Branch[lefts.size()];
    for (int i = 0; i < branches.length; i++) {
      Redex m = nodes.plug(EvaluationContext.EMPTY, (NamelessTerm) lefts.get(i));
      Redex n = nodes.plug(EvaluationContext.EMPTY, (NamelessTerm) rights.get(i));
      branches[i] = new Branch(Move.PART, i, new TermPair(m, n));
    }
    return agree(roots, branches);
  }

  private boolean isApplied(NamelessTerm value) {
    return switch (value.kind()) {
      case ABSTRACTION -> true;
      case FREE -> relation != TermRelation.ENF;
      case BOUND, LITERAL, STRUCTURE, APPLICATION, OPERATION, CONDITIONAL, BUILTIN, CASE, HOLE ->
          false;
    };
  }

  private Comparison calls(PairJustification roots) {
    NamelessTerm m = roots.left().focus();
    NamelessTerm n = roots.right().focus();
    if (!m.part(0).equals(n.part(0))) {
      return new Comparison(Finding.DIFFER, roots);
    }
    TermPair arguments =
        new TermPair(
            nodes.plug(EvaluationContext.EMPTY, m.part(1)),
            nodes.plug(EvaluationContext.EMPTY, n.part(1)));
    return agree(
        roots,
        new Branch(Move.ARGUMENT, arguments),
        resume(Move.RESULT, roots, roots.fresh(), roots.fresh()));
  }

  /** The same operation on the same operands, or the same test of the same value. */
  private Comparison opaque(PairJustification roots) {
    NamelessTerm m = roots.left().focus();
    NamelessTerm n = roots.right().focus();
    if ((m.kind() == Kind.OPERATION || m.kind() == Kind.BUILTIN) && m.equals(n)) {
      return agree(roots, resume(Move.ASSUMPTION, roots, roots.fresh(), roots.fresh()));
    }
    if (m.kind() == Kind.CONDITIONAL && n.kind() == m.kind() && m.part(0).equals(n.part(0))) {
      return agree(
          roots,
          resume(Move.ASSUMPTION, roots, m.part(1), n.part(1)),
          resume(Move.ASSUMPTION, roots, m.part(2), n.part(2)));
    }
    if (m.kind() == Kind.CASE
        && n.kind() == m.kind()
        && m.part(0).equals(n.part(0))
        && m.patterns().equals(n.patterns())) {
      Branch[] arms = new Branch[m.patterns().size()];
      for (int i = 0; i < arms.length; i++) {
        List<NamelessTerm> bound =
            nodes.fresh(
                roots.left().term(), roots.right().term(), m.patterns().get(i).binders().size());
        arms[i] = resume(Move.ASSUMPTION, roots, nodes.arm(m, i, bound), nodes.arm(n, i, bound));
      }
      return agree(roots, arms);
    }
    return new Comparison(Finding.UNDEFINED, roots);
  }

  /** (E[M], E'[N]) */
  private Branch resume(Move move, PairJustification roots, NamelessTerm m, NamelessTerm n) {
    Redex left = nodes.plug(roots.left().term().context(), m);
    return new Branch(move, new TermPair(left, nodes.plug(roots.right().term().context(), n)));
  }

  private static Comparison agree(PairJustification roots, Branch... branches) {
    PairJustification justification =
        new PairJustification(roots.left(), roots.right(), roots.fresh(), List.of(branches));
    return new Comparison(Finding.AGREE, justification);
  }

  /** Terms that have not stopped are still related if they pass through the same term. */
  private Comparison findCommonReduct(TermPair pair, PairJustification roots) {
    Map<Redex, Long> lefts = reducts(pair.left(), roots.left().steps());
    for (Map.Entry<Redex, Long> right : reducts(pair.right(), roots.right().steps()).entrySet()) {
      Redex common = right.getKey();
      Long steps = lefts.get(common);
      if (steps != null) {
        TreeRoot m = new TreeRoot(Shape.UNFINISHED, common, steps, 0);
        TreeRoot n = new TreeRoot(Shape.UNFINISHED, common, right.getValue(), 0);
        return new Comparison(Finding.AGREE, new PairJustification(m, n, roots.fresh(), List.of()));
      }
    }
    return new Comparison(Finding.UNFINISHED, roots);
  }

  private Map<Redex, Long> reducts(Redex start, long steps) {
    Map<Redex, Long> reducts = new HashMap<>();
    Redex term = start;
    for (long step = 0; step <= Math.min(steps, COMMON_REDUCT_STEPS); step++) {
      reducts.putIfAbsent(term, step);
      term = TreeRoot.of(term, nodes, 1, Long.MAX_VALUE).term();
    }
    return reducts;
  }
}
