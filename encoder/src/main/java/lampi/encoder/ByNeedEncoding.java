package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.parallel;
import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.List;
import java.util.function.Function;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;

/** Call by need. It differs from call by name in that an argument remembers its value. */
final class ByNeedEncoding extends ByNameEncoding {
  ByNeedEncoding(EvaluationOrder order, Contents contents) {
    super(order, contents);
  }

  /** x := N is x(r). new s. ([[N]]s | s(w). (r<w> | !x(t). t<w>)) */
  @Override
  Process trigger(Name x, Function<Name, Process> n, Span span) {
    Name r = Name.fresh("r");
    Name w = Name.fresh("w");
    Name t = Name.fresh("t");
    Name s = Name.fresh("s");
    Process answer = parallel(send(span, r, w), serve(span, x, List.of(t), send(span, t, w)));
    return receive(span, x, r, restrict(s, n.apply(s), receive(span, s, w, answer)));
  }
}
