package lampi.checker.arithmetic;

import java.util.HashMap;
import java.util.Map;
import lampi.calculus.data.Values;
import lampi.encoder.tree.EvaluationContext;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;

/** Puts values in the places of free variables, all at once. */
public final class Substitution {
  private final NamelessTerms nodes;
  private final Map<Integer, NamelessTerm> values;
  private final Map<NamelessTerm, NamelessTerm> done = new HashMap<>();

  public Substitution(NamelessTerms nodes, Map<Integer, NamelessTerm> values) {
    this.nodes = nodes;
    this.values = values;
  }

  /** The one node of an integer: a literal, a variable, or a computed number. */
  static NamelessTerm node(NamelessTerms nodes, Polynomial polynomial) {
    if (polynomial.isConstant()) {
      return nodes.node(Values.integer(polynomial.constant()));
    }
    return polynomial.isVariable()
        ? nodes.variable(polynomial.variables().first())
        : nodes.computed(polynomial, 4 * polynomial.size(), polynomial.variables());
  }

  public Constraint in(Constraint constraint) {
    return constraint.substitute(this::polynomial);
  }

  public Redex in(Redex term) {
    return nodes.plug(EvaluationContext.EMPTY, in(nodes.whole(term)));
  }

  public NamelessTerm in(NamelessTerm term) {
    NamelessTerm result = done.get(term);
    if (result == null) {
      result = replace(term);
      done.put(term, result);
    }
    return result;
  }

  private NamelessTerm replace(NamelessTerm term) {
    if (term.isComputed()) {
      return node(nodes, Operands.polynomial(term).substitute(this::polynomial));
    } else if (term.kind() == NamelessTerm.Kind.FREE) {
      return values.getOrDefault(term.number(), term);
    }
    NamelessTerm[] parts = new NamelessTerm[term.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = in(term.part(i));
    }
    return nodes.withParts(term, parts);
  }

  private Polynomial polynomial(int variable) {
    return Operands.polynomial(values.getOrDefault(variable, nodes.variable(variable)).value());
  }
}
