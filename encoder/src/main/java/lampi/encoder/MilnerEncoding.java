package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;

import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;

/** Milner's first encoding of call by value, with asynchronous outputs. */
class MilnerEncoding extends Translation {
  MilnerEncoding(EvaluationOrder order) {
    super(order);
  }

  /** [[x]]p = p<x> */
  @Override
  Process variable(Name x, Name p, Span span) {
    return send(span, p, x);
  }

  /** [[\x. M]]p = new y. (p<y> | !y(x,q). [[M]]q) */
  @Override
  Process abstraction(Abstraction function, Name p) {
    Name y = Name.fresh("y");
    return restrict(y, send(function.span(), p, y), handler(y, function));
  }

  /** [[M N]]p = new q. ([[M]]q | q(y). new r. ([[N]]r | r(w). y<w,p>)) */
  @Override
  Process application(Application call, Name p) {
    Name y = Name.fresh("y");
    Name w = Name.fresh("w");
    return evaluateBoth(call.function(), y, call.argument(), w, send(call.span(), y, w, p));
  }
}
