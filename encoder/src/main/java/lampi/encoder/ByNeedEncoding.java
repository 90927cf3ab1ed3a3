package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.parallel;
import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term;

/** Call by need. It differs from call by name in that an argument remembers its value. */
final class ByNeedEncoding extends ByNameEncoding {
  /** x := N is x(r). new s. ([[N]]s | s(w). (r<w> | !x(t). t<w>)) */
  @Override
  Process definition(Name x, Term n) {
    Name r = Name.fresh("r");
    Name w = Name.fresh("w");
    Name t = Name.fresh("t");
    Span span = n.span();
    Process answer = parallel(send(span, r, w), serve(span, x, List.of(t), send(span, t, w)));
    return receive(span, x, r, evaluate(n, "s", w, answer));
  }
}
