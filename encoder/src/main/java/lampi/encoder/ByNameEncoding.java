package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.ShadowedEntries;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Let;

/**
 * Call by name. A variable is a trigger: it is sent the continuation that wants its value. {@link
 * LazyData} has the rules for structures, and {@link LazyCase} the one for {@code case}.
 */
class ByNameEncoding extends Translation {
  private final LazyVariables variables;
  private final Forcing forcing;
  private final LazyData data;

  /** The order applies to the operands that an operator or a primitive needs. */
  ByNameEncoding(EvaluationOrder order, Contents contents) {
    super(order);
    forcing = new Forcing(contents);
    variables = new LazyVariables(forcing);
    data = new LazyData(this, variables, forcing);
  }

  @Override
  final Process program(Term term, Name p, Set<Name> served, boolean called) {
    served.forEach(name -> variables.declare(name, LazyVariables.Role.SERVED));
    return called
        ? forcing.exported(q -> encode(term, q), p)
        : forcing.whole(q -> encode(term, q), p);
  }

  @Override
  final List<Definition> constants() {
    List<Definition> constants = new ArrayList<>(data.constants());
    constants.addAll(forcing.constants());
    return constants;
  }

  /** {@code [[x]]p = x<p>} */
  @Override
  Process variable(Name x, Name p, Span span) {
    return variables.use(x, p, span);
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

  @Override
  final Process operation(Term.Operation operation, Name p) {
    return data.isStrict(operation) ? super.operation(operation, p) : data.operation(operation, p);
  }

  @Override
  final Process builtin(Term.Builtin call, Name p) {
    return data.builtin(call, p);
  }

  @Override
  final Process cases(Term.Case cases, Name p) {
    return new LazyCase(this, variables, cases).at(p);
  }

  @Override
  final Process definition(Name x, Term n) {
    return trigger(x, r -> encode(n, r), n.span());
  }

  /** x := N is !x(r). [[N]]r. The function gives [[N]] at a continuation. */
  Process trigger(Name x, Function<Name, Process> n, Span span) {
    Name r = Name.fresh("r");
    return serve(span, x, List.of(r), n.apply(r));
  }
}
