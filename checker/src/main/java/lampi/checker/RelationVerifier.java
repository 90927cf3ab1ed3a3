package lampi.checker;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Pattern;
import lampi.encoder.tree.EvaluationContext;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerm.Kind;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;
import lampi.encoder.tree.TreeRoot;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a finite relation is a simulation up to identity. It shares only the single step of
 * reduction with the search. It uses a pair's justification only for hints, which it checks: how
 * many steps to take, and which variable to try as the fresh one.
 */
sealed class RelationVerifier permits ArithmeticVerifier {
  final NamelessTerms nodes;
  final Map<TermPair, PairJustification> relation;
  private final TermRelation kind;
  private boolean usedEta;
  private boolean usedData;

  RelationVerifier(
      NamelessTerms nodes, TermRelation kind, Map<TermPair, PairJustification> relation) {
    this.nodes = nodes;
    this.kind = kind;
    this.relation = relation;
  }

  static boolean accepts(
      NamelessTerms nodes,
      TermRelation kind,
      Map<TermPair, PairJustification> relation,
      TermPair top) {
    return new RelationVerifier(nodes, kind, relation).accepts(top);
  }

  final boolean accepts(TermPair top) {
    for (Map.Entry<TermPair, PairJustification> entry : relation.entrySet()) {
      if (!progresses(entry.getKey(), entry.getValue())) {
        return false;
      }
    }
    // η assumes that a variable is a function, and an operator assumes that it is data. A
    // relation may not rely on both.
    return contains(top) && !(usedEta && usedData);
  }

  boolean progresses(TermPair pair, PairJustification hints) {
    Redex m = reduce(pair.left(), hints.left().steps());
    Redex n = reduce(pair.right(), hints.right().steps());
    return m != null && n != null && (m.equals(n) || rootsMatch(m, n, hints));
  }

  boolean rootsMatch(Redex m, Redex n, PairJustification hints) {
    if (m.context().isParallel()) {
      return false;
    }
    if (diverges(m, hints.left())) {
      return kind == TermRelation.BELOW || diverges(n, hints.right());
    }
    NamelessTerm z = hints.fresh();
    return isFresh(z, m, n)
        && !n.context().isParallel()
        && (m.focus().isValue() ? values(m.focus(), n.focus(), z) : stuck(m, n, z));
  }

  boolean isFresh(NamelessTerm z, Redex m, Redex n) {
    int bit = z.kind() == Kind.FREE ? z.number() - nodes.variables().size() : -1;
    return bit >= 0 && !m.introduced().or(n.introduced()).testBit(bit);
  }

  boolean values(NamelessTerm v, NamelessTerm w, NamelessTerm z) {
    if (v.kind() == Kind.STRUCTURE) {
      return w.kind() == Kind.STRUCTURE && parts(v, w);
    }
    boolean functions = v.kind() == Kind.ABSTRACTION && w.kind() == Kind.ABSTRACTION;
    boolean eta =
        (v.kind() == Kind.FREE && w.kind() == Kind.ABSTRACTION)
            || (v.kind() == Kind.ABSTRACTION && w.kind() == Kind.FREE);
    usedEta |= eta;
    return (functions || (eta && kind != TermRelation.ENF))
        && related(nodes.apply(v, z), nodes.apply(w, z));
  }

  /** Whether two parts have one shape and the same data, with related functions and variables. */
  private boolean parts(NamelessTerm v, NamelessTerm w) {
    if (v.equals(w)) {
      return true;
    }
    if (isName(v) && isName(w)) {
      return related(
          nodes.plug(EvaluationContext.EMPTY, v), nodes.plug(EvaluationContext.EMPTY, w));
    }
    boolean alike =
        v.kind() == Kind.STRUCTURE
            && ValueKind.of(v.value()) == ValueKind.of(w.value())
            && v.size() == w.size();
    for (int i = 0; alike && i < v.size(); i++) {
      alike = parts(v.part(i), w.part(i));
    }
    return alike;
  }

  private static boolean isName(NamelessTerm value) {
    return value.kind() == Kind.FREE || value.kind() == Kind.ABSTRACTION;
  }

  boolean stuck(Redex m, Redex n, NamelessTerm z) {
    NamelessTerm a = m.focus();
    NamelessTerm b = n.focus();
    if (a.kind() != b.kind()
        || a.size() != b.size()
        || a.size() == 0
        || !a.part(0).equals(b.part(0))) {
      return false;
    }
    boolean onVariable = a.part(0).kind() == Kind.FREE;
    usedData |= a.kind() != Kind.APPLICATION;
    return switch (a.kind()) {
      case APPLICATION ->
          onVariable
              && related(
                  nodes.plug(EvaluationContext.EMPTY, a.part(1)),
                  nodes.plug(EvaluationContext.EMPTY, b.part(1)))
              && resumed(m, z, n, z);
      case CONDITIONAL ->
          onVariable && resumed(m, a.part(1), n, b.part(1)) && resumed(m, a.part(2), n, b.part(2));
      case FREE, BOUND, LITERAL, ABSTRACTION, STRUCTURE, HOLE -> false;
      case OPERATION, BUILTIN -> hasUnknownPart(a) && a.equals(b) && resumed(m, z, n, z);
      case CASE -> a.part(0).isUnknown() && a.patterns().equals(b.patterns()) && arms(m, n);
    };
  }

  private static boolean hasUnknownPart(NamelessTerm node) {
    for (int i = 0; i < node.size(); i++) {
      if (node.part(i).isUnknown()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the arms are related in pairs, with the lowest fresh variables for their binders. */
  private boolean arms(Redex m, Redex n) {
    BigInteger used = m.introduced().or(n.introduced());
    List<Pattern> patterns = m.focus().patterns();
    for (int i = 0; i < patterns.size(); i++) {
      List<NamelessTerm> bound = new ArrayList<>();
      for (int bit = 0; bound.size() < patterns.get(i).binders().size(); bit++) {
        if (!used.testBit(bit)) {
          bound.add(nodes.variable(nodes.variables().size() + bit));
        }
      }
      if (!resumed(m, nodes.arm(m.focus(), i, bound), n, nodes.arm(n.focus(), i, bound))) {
        return false;
      }
    }
    return true;
  }

  private boolean resumed(Redex m, NamelessTerm left, Redex n, NamelessTerm right) {
    return related(nodes.plug(m.context(), left), nodes.plug(n.context(), right));
  }

  boolean related(Redex m, Redex n) {
    return contains(new TermPair(m, n));
  }

  final boolean contains(TermPair pair) {
    return pair.isIdentity() || relation.containsKey(pair);
  }

  @Nullable NamelessTerm contract(NamelessTerm focus) {
    return nodes.contract(focus);
  }

  /** The redex R, on its own, takes one step or more to some E[R], and nothing runs beside it. */
  private boolean diverges(Redex term, TreeRoot hint) {
    Redex later = reduce(new Redex(EvaluationContext.EMPTY, term.focus()), hint.period());
    return hint.period() > 0
        && later != null
        && later.focus().equals(term.focus())
        && !term.context().isParallel()
        && !later.context().isParallel();
  }

  private @Nullable Redex reduce(Redex start, long steps) {
    Redex term = start;
    for (long i = 0; i < steps; i++) {
      NamelessTerm reduct = contract(term.focus());
      if (reduct == null) {
        return null;
      }
      term = nodes.plug(term.context(), reduct);
    }
    return term;
  }
}
