package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.boundOutput;
import static lampi.calculus.syntax.ProcessBuilders.parallel;
import static lampi.calculus.syntax.ProcessBuilders.restrict;

import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Literal;
import lampi.encoder.syntax.Term.Variable;

/**
 * The optimised encoding into Internal π. A value in an application is not sent to a continuation.
 * It is served directly at a name y, which is written V@y here. The rules for a value on its own,
 * and for an application of two terms that are not values, are those of {@link InternalEncoding}.
 */
final class OptimisedEncoding extends InternalEncoding {
  OptimisedEncoding(EvaluationOrder order, Contents contents) {
    super(order, contents);
  }

  @Override
  Process application(Application call, Name p) {
    Term m = call.function();
    Term n = call.argument();
    if (m instanceof Variable x && n.isValue()) {
      return varVal(channel(x.name()), n, p, call.span());
    } else if (m instanceof Abstraction function && n.isValue()) {
      return absVal(function, n, p, call.span());
    } else if (m instanceof Variable || m instanceof Abstraction) {
      return valApp(m, n, p, call.span());
    }
    return n.isValue() ? appVal(m, n, p, call.span()) : super.application(call, p);
  }

  /** [[x V]]p = new z, q. x<z,q>. (V@z | Once(q,p)) */
  private Process varVal(Name x, Term v, Name p, Span span) {
    if (v instanceof Literal n) {
      return copyingCall(x, n.datum(), p, span);
    }
    Name z = Name.fresh("z");
    Name q = Name.fresh("q");
    Process paper = boundOutput(span, x, List.of(z, q), parallel(at(v, z), once(q, p, span)));
    return orCopy(x, v, p, paper, span);
  }

  /** [[(\x. M) V]]p = new y. ((\x. M)@y | new w. (V@w | call)) */
  private Process absVal(Abstraction function, Term v, Name p, Span span) {
    Name y = Name.fresh("y");
    return restrict(y, at(function, y), pass(y, v, p, span));
  }

  /** [[V M]]p = new y. (V@y | new r. ([[M]]r | r(w). call)) */
  private Process valApp(Term v, Term m, Name p, Span span) {
    Name y = Name.fresh("y");
    Name w = Name.fresh("w");
    Process call = call(y, w, p, span);
    if (v instanceof Variable variable) {
      // Applying a number fails here, where the place is known, and not inside the link.
      Name x = channel(variable.name());
      call = unlessData(x, copy -> copyingCall(x, copy, p, span), call, span);
    }
    return restrict(y, at(v, y), evaluate(m, "r", w, call));
  }

  /** [[M V]]p = new q. ([[M]]q | q(y). new w. (V@w | call)) */
  private Process appVal(Term m, Term v, Name p, Span span) {
    Name y = Name.fresh("y");
    return evaluate(m, "q", y, pass(y, v, p, span));
  }

  /** new w. (V@w | new w', p'. y<w',p'>. (Link(w',w) | Once(p',p))) */
  private Process pass(Name y, Term v, Name p, Span span) {
    if (v instanceof Literal n) {
      return copyingCall(y, n.datum(), p, span);
    }
    Name w = Name.fresh("w");
    return orCopy(y, v, p, restrict(w, at(v, w), linkingCall(y, w, p, span)), span);
  }

  /** (\x. M)@y = !y(x,q). [[M]]q, and x@y = Link(y,x) */
  private Process at(Term v, Name y) {
    return v.accept(
        new Term.Visitor<Process>() {
          @Override
          public Process variable(Variable variable) {
            return link(y, channel(variable.name()), variable.span());
          }

          @Override
          public Process abstraction(Abstraction function) {
            return handler(y, function);
          }

          @Override
          public Process application(Application call) {
            throw notServed();
          }

          @Override
          public Process literal(Literal literal) {
            throw notServed();
          }

          @Override
          public Process operation(Term.Operation operation) {
            throw notServed();
          }

          @Override
          public Process conditional(Term.Conditional conditional) {
            throw notServed();
          }

          @Override
          public Process let(Term.Let let) {
            throw notServed();
          }

          @Override
          public Process builtin(Term.Builtin call) {
            throw notServed();
          }

          @Override
          public Process cases(Term.Case cases) {
            throw notServed();
          }
        });
  }

  private static IllegalArgumentException notServed() {
    return new IllegalArgumentException("only a variable or a function is served at a name");
  }

  /** The paper's call of y with V, unless V is a variable that stands for data. */
  private Process orCopy(Name y, Term v, Name p, Process paper, Span span) {
    if (v instanceof Variable variable) {
      Name x = channel(variable.name());
      return unlessData(x, copy -> copyingCall(y, copy, p, span), paper, span);
    }
    return paper;
  }
}
