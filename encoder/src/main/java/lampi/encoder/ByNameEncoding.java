package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.ShadowedEntries;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Let;

/** Call by name. A variable is a trigger: it is sent the continuation that wants its value. */
class ByNameEncoding extends Translation {
  ByNameEncoding() {
    super(EvaluationOrder.LEFT);
  }

  /** {@code [[x]]p = x<p>} */
  @Override
  Process variable(Name x, Name p, Span span) {
    return send(span, x, p);
  }

  /** [[\x. M]]p = new v. (p<v> | !v(x,q). [[M]]q) */
  @Override
  Process abstraction(Abstraction function, Name p) {
    Name v = Name.fresh("v");
    return restrict(v, send(function.span(), p, v), handler(v, function));
  }

  /** [[M N]]p = new q. ([[M]]q | q(v). new x. (v<x,p> | x := N)) */
  @Override
  Process application(Application call, Name p) {
    Name v = Name.fresh("v");
    Name x = Name.fresh("x");
    Process next = restrict(x, send(call.span(), v, x, p), definition(x, call.argument()));
    return evaluate(call.function(), "q", v, next);
  }

  /** [[let x = M; y = L in N]]p = new x, y. (x := M | y := L | [[N]]p) */
  @Override
  Process let(Let let, Name p, ShadowedEntries<Name, Name> scope) {
    return group(let.bindings(), let.body(), p, scope);
  }

  /** x := N is !x(r). [[N]]r */
  @Override
  Process definition(Name x, Term n) {
    Name r = Name.fresh("r");
    return serve(n.span(), x, List.of(r), encode(n, r));
  }
}
