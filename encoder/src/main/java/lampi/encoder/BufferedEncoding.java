package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.List;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;

/** Milner's second encoding. It differs from the first only in the rule for variables. */
final class BufferedEncoding extends MilnerEncoding {
  private final DataLinks links;

  BufferedEncoding(EvaluationOrder order, Contents contents) {
    super(order);
    links = new DataLinks(contents);
  }

  @Override
  List<Definition> constants() {
    return links.constants((y, x) -> link(y, x, Span.NONE));
  }

  /** [[x]]p = new y. (p<y> | !y(z,q). x<z,q>) */
  @Override
  Process variable(Name x, Name p, Span span) {
    Name y = Name.fresh("y");
    Process buffer = restrict(y, send(span, p, y), link(y, x, span));
    return links.unlessData(x, copy -> send(span, p, copy), buffer, span);
  }

  /** The static link !y(z,q). x<z,q> */
  static Process link(Name y, Name x, Span span) {
    Name z = Name.fresh("z");
    Name q = Name.fresh("q");
    return serve(span, y, List.of(z, q), send(span, x, z, q));
  }
}
