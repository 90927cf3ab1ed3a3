package lampi.checker;

import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.checker.Equations.Equation;
import lampi.encoder.EncodingSchema;
import lampi.encoder.syntax.Term;
import lampi.encoder.tree.TreeRoot.Shape;

/**
 * The first system of the paper, the same for both dialects.
 *
 * <pre>
 * divergence      X = [[Ω]]
 * E[x V]          X = [[(\z. X') (x X'')]]
 * x and x         X = [[x]]
 * \z. M, \z. N    X = [[\z. X']]
 * x and \z. N     X = [[\z. (\w. X') (x X'')]]
 * </pre>
 */
final class PlainSystem extends EquationSystem {
  PlainSystem(Equations equations, EncodingSchema schema) {
    super(equations, schema);
  }

  @Override
  Process instance(Equation equation, Name p) {
    return schema.encode(variable(equation), p);
  }

  private Term variable(Equation equation) {
    String constant = constant("X", equation, "p", (e, p) -> schema.encode(normalForm(e), p));
    return schema.variable(constant, arguments(equation));
  }

  private Term normalForm(Equation e) {
    if (e.shape() == Shape.DIVERGES) {
      Name x = Name.fresh("x");
      Term half = new Term.Abstraction(x, apply(mention(x), mention(x)), Span.NONE);
      return apply(half, half);
    }
    if (e.shape() == Shape.CALL) {
      Term call = apply(mention(name(e.head())), variable(equations.branch(e, 0)));
      Name z = fresh(e, "z");
      return apply(new Term.Abstraction(z, variable(equations.branch(e, 1)), Span.NONE), call);
    }
    if (e.justification().branches().isEmpty()) {
      return mention(name(e.head()));
    }
    Name z = fresh(e, "z");
    Equation body = equations.branch(e, 0);
    return new Term.Abstraction(
        z, e.justification().usesEta() ? normalForm(body) : variable(body), Span.NONE);
  }

  private static Term mention(Name name) {
    return new Term.Variable(name, Span.NONE);
  }

  private static Term apply(Term function, Term argument) {
    return new Term.Application(function, argument, Span.NONE);
  }
}
