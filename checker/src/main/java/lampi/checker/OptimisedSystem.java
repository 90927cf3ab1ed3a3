package lampi.checker;

import static lampi.calculus.syntax.ProcessBuilders.boundOutput;
import static lampi.calculus.syntax.ProcessBuilders.parallel;
import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.sorts.Dialect;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.checker.Equations.Equation;
import lampi.encoder.EncodingSchema;
import lampi.encoder.tree.TreeRoot.Shape;

/**
 * The second system of the paper. A pair of values also has a variable V, for the value served at a
 * name. In Asynchronous Local π, what follows an output runs beside it.
 *
 * <pre>
 * divergence      X(p) = 0
 * E[x V]          X(p) = new z, q. x<z,q>. (V(z) | q(w). X'(p))
 * values          X(p) = new z. p<z>. V(z)
 * x and x         V(y) = the link from y to x
 * \z. M, \z. N    V(y) = !y(z,q). X'(q)
 * x and \z. N     V(y) = !y(z,q). new z', q'. x<z',q'>. (V'(z') | q'(w). X'(q))
 * </pre>
 */
final class OptimisedSystem extends EquationSystem {
  private final Dialect dialect;

  OptimisedSystem(Equations equations, EncodingSchema schema, Dialect dialect) {
    super(equations, schema);
    this.dialect = dialect;
  }

  @Override
  Process instance(Equation equation, Name p) {
    return call(constant("X", equation, "p", this::term), equation, p);
  }

  private Process valueAt(Equation equation, Name y) {
    return call(constant("V", equation, "y", this::value), equation, y);
  }

  private Process term(Equation e, Name p) {
    if (e.shape() == Shape.DIVERGES) {
      return Process.NIL;
    }
    Name z = Name.fresh("z");
    if (e.shape() == Shape.VALUE) {
      return output(p, List.of(z), valueAt(e, z));
    }
    Name x = name(e.head());
    Name q = Name.fresh("q");
    Process argument = valueAt(equations.branch(e, 0), z);
    Process result = receive(Span.NONE, q, fresh(e, "w"), instance(equations.branch(e, 1), p));
    return output(x, List.of(z, q), argument, result);
  }

  private Process value(Equation e, Name y) {
    if (e.justification().branches().isEmpty()) {
      return schema.link(y, name(e.head()));
    }
    Name z = fresh(e, "z");
    Name q = Name.fresh("q");
    Equation body = equations.branch(e, 0);
    return serve(
        Span.NONE,
        y,
        List.of(z, q),
        e.justification().usesEta() ? term(body, q) : instance(body, q));
  }

  private Process output(Name channel, List<Name> names, Process... next) {
    if (dialect == Dialect.INTERNAL) {
      return boundOutput(Span.NONE, channel, names, parallel(next));
    }
    List<Process> parts = new ArrayList<>(List.of(next));
    parts.add(0, send(Span.NONE, channel, names.toArray(Name[]::new)));
    return new Process.Restriction(names, new Process.Parallel(parts));
  }

  private Process call(String constant, Equation equation, Name last) {
    List<Expression> arguments = new ArrayList<>(arguments(equation));
    arguments.add(last);
    return new Process.Call(constant, arguments, Span.NONE);
  }
}
