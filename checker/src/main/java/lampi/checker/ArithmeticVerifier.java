package lampi.checker;

import java.util.List;
import java.util.Map;
import lampi.calculus.data.Structure;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.Values;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.Constraint;
import lampi.checker.arithmetic.ConstraintSolver;
import lampi.checker.arithmetic.PathCondition;
import lampi.checker.arithmetic.Substitution;
import lampi.checker.arithmetic.SymbolicRules;
import lampi.checker.arithmetic.SymbolicStep;
import lampi.checker.arithmetic.SymbolicStep.Halt;
import lampi.checker.arithmetic.SymbolicStep.Need;
import lampi.checker.arithmetic.SymbolicStep.Reduct;
import lampi.checker.arithmetic.SymbolicStep.Take;
import lampi.checker.arithmetic.UnknownKind;
import lampi.encoder.tree.EvaluationContext;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerm.Kind;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;
import org.jspecify.annotations.Nullable;

/**
 * Checks a relation whose pairs have path conditions. It has two more hints to check: which cases
 * to split a pair into, and of which pair it is an instance. It forms the cases itself, and proves
 * anew that a missing one is impossible and that an instance meets the general pair's condition.
 */
final class ArithmeticVerifier extends RelationVerifier {
  final RelationGraph graph = new RelationGraph();

  private final ConstraintSolver solver;

  /** The pair that is being checked, and what its condition says of its roots. */
  private TermPair pair;

  private TermPair roots;
  private SymbolicRules rules;

  /** The solver must not be that of the search, which remembers its answers. */
  ArithmeticVerifier(
      NamelessTerms nodes,
      TermRelation kind,
      Map<TermPair, PairJustification> relation,
      TermPair top,
      ConstraintSolver solver) {
    super(nodes, kind, relation);
    this.solver = solver;
    pair = top;
    roots = top;
    rules = new SymbolicRules(nodes, top.condition());
  }

  @Override
  boolean progresses(TermPair next, PairJustification hints) {
    pair = next;
    rules = new SymbolicRules(nodes, next.condition());
    return super.progresses(next, hints);
  }

  @Override
  @Nullable NamelessTerm contract(NamelessTerm focus) {
    return rules.contract(focus);
  }

  @Override
  boolean rootsMatch(Redex m, Redex n, PairJustification hints) {
    roots = new TermPair(m, n).under(pair.condition(), nodes);
    rules = new SymbolicRules(nodes, roots.condition());
    graph.add(pair, nodes.liveIn(m, n), hints.left().steps(), hints.right().steps());
    Need need = hints.need();
    if (need != null) {
      return covers(need);
    } else if (!hints.branches().isEmpty() && hints.branches().get(0).move() == Move.INSTANCE) {
      return isInstance(hints.branches().get(0));
    }
    return super.rootsMatch(m, n, hints);
  }

  private boolean covers(Need need) {
    NamelessTerm a = roots.left().focus();
    NamelessTerm b = roots.right().focus();
    if (need instanceof Take take) {
      graph.takesForData(pair, take.variable());
      if (!take.equals(rules.step(a))
          && !take.equals(rules.step(b))
          && !(comparesScalars(a, b) && take.equals(rules.sameScalar(a, b)))) {
        return false;
      }
    }
    for (PathCondition known : need.cases(roots.condition())) {
      if (!leadsTo(roots.under(known, nodes), true) && !solver.refutes(known)) {
        return false;
      }
    }
    return true;
  }

  private boolean isInstance(Branch hint) {
    TermPair general = hint.pair();
    Substitution values = new Substitution(nodes, hint.values());
    for (int x : NamelessTerms.freeIn(general.left(), general.right())) {
      UnknownKind expected = general.condition().kind(x);
      if (rules.kind(values.in(nodes.variable(x))) != expected
          || (hint.values().containsKey(x) && expected != UnknownKind.INTEGER)) {
        return false;
      }
    }
    for (Constraint constraint : general.condition().constraints()) {
      if (!solver.refutes(roots.condition().with(values.in(constraint).negated()))) {
        return false;
      }
    }
    return values.in(general.left()).equals(roots.left())
        && values.in(general.right()).equals(roots.right())
        && leadsTo(general, true);
  }

  @Override
  boolean isFresh(NamelessTerm z, Redex m, Redex n) {
    return super.isFresh(z, m, n) && !roots.condition().variables().contains(z.number());
  }

  @Override
  boolean values(NamelessTerm v, NamelessTerm w, NamelessTerm z) {
    if (comparesScalars(v, w)) {
      return rules.sameScalar(v, w) instanceof Reduct same && same.term().value().equals(true);
    } else if (v.value() instanceof Structure) {
      return w.value() instanceof Structure && aligned(v.value(), w.value());
    }
    for (NamelessTerm side : List.of(v, w)) {
      if (side.kind() == Kind.FREE && !side.isComputed()) {
        graph.expands(pair, side.number());
      }
    }
    return super.values(v, w, z);
  }

  private boolean comparesScalars(NamelessTerm v, NamelessTerm w) {
    return v.isValue() && w.isValue() && (rules.kind(v).isScalar() || rules.kind(w).isScalar());
  }

  private boolean aligned(Object a, Object b) {
    if (Values.isName(a) || Values.isName(b)) {
      return related(
          nodes.plug(EvaluationContext.EMPTY, nodes.node(a)),
          nodes.plug(EvaluationContext.EMPTY, nodes.node(b)));
    } else if (Values.isData(a) && Values.isData(b)) {
      return a.equals(b);
    }
    Object[] lefts = a instanceof Structure structure ? structure.parts() : new Object[0];
    Object[] rights = b instanceof Structure structure ? structure.parts() : new Object[0];
    boolean alike = ValueKind.of(a) == ValueKind.of(b) && lefts.length == rights.length;
    for (int i = 0; alike && i < lefts.length; i++) {
      alike = aligned(lefts[i], rights[i]);
    }
    return alike;
  }

  @Override
  boolean stuck(Redex m, Redex n, NamelessTerm z) {
    SymbolicStep step = rules.step(m.focus());
    return step instanceof Halt halt
        && halt == rules.step(n.focus())
        && (halt.isFault() || super.stuck(m, n, z));
  }

  @Override
  boolean related(Redex m, Redex n) {
    NamelessTerm focus = roots.left().focus();
    PathCondition known =
        rules.step(focus) == Halt.OPAQUE
            ? rules.pastOpaque(roots.left(), roots.right(), m, n)
            : rules.pastCall(focus, roots.right().focus());
    return leadsTo(new TermPair(m, n).under(known, nodes), false);
  }

  private boolean leadsTo(TermPair next, boolean unseen) {
    if (relation.containsKey(next)) {
      graph.connect(pair, next, unseen);
    }
    return contains(next);
  }
}
