package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.boundOutput;
import static lampi.calculus.syntax.ProcessBuilders.parallel;
import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;

/**
 * The encoding into Internal π, where every name that is sent is new and a link leads from it to
 * the old one. {@link DataLinks} says how any other value is sent.
 */
class InternalEncoding extends Translation {
  private static final String LINK = "Link";
  private static final String ONCE = "Once";

  private final DataLinks links;
  private boolean linked;

  InternalEncoding(EvaluationOrder order, Contents contents) {
    super(order);
    links = new DataLinks(contents);
  }

  /** [[x]]p = new y. p<y>. Link(y,x) */
  @Override
  Process variable(Name x, Name p, Span span) {
    Name y = Name.fresh("y");
    return unlessData(
        x, copy -> send(span, p, copy), boundOutput(span, p, List.of(y), link(y, x, span)), span);
  }

  /** [[\x. M]]p = new y. p<y>. !y(x,q). [[M]]q */
  @Override
  Process abstraction(Abstraction function, Name p) {
    Name y = Name.fresh("y");
    return boundOutput(function.span(), p, List.of(y), handler(y, function));
  }

  /** [[M N]]p = new q. ([[M]]q | q(y). new r. ([[N]]r | r(w). call)) */
  @Override
  Process application(Application call, Name p) {
    Name y = Name.fresh("y");
    Name w = Name.fresh("w");
    return evaluateBoth(call.function(), y, call.argument(), w, call(y, w, p, call.span()));
  }

  /**
   * The paper's two links, for a value and for a continuation.
   *
   * <pre>
   * Link(x,y) = !x(z,p). new w, q. y<w,q>. (Link(w,z) | Once(q,p))
   * Once(p,q) = p(x). new y. q<y>. Link(y,x)
   * </pre>
   */
  @Override
  final List<Definition> constants() {
    if (!linked) {
      return List.of();
    }
    List<Definition> constants = new ArrayList<>(List.of(valueLink(), continuationLink()));
    constants.addAll(links.constants((y, x) -> link(y, x, Span.NONE)));
    return constants;
  }

  private Definition valueLink() {
    Name x = Name.fresh("x");
    Name y = Name.fresh("y");
    Name z = Name.fresh("z");
    Name p = Name.fresh("p");
    Process body = serve(Span.NONE, x, List.of(z, p), call(y, z, p, Span.NONE));
    return new Definition(LINK, List.of(x, y), body);
  }

  private Definition continuationLink() {
    Name p = Name.fresh("p");
    Name q = Name.fresh("q");
    Name x = Name.fresh("x");
    return new Definition(ONCE, List.of(p, q), receive(Span.NONE, p, x, variable(x, q, Span.NONE)));
  }

  /** Calls y with a value that may be data. */
  final Process call(Name y, Name w, Name p, Span span) {
    return unlessData(w, copy -> copyingCall(y, copy, p, span), linkingCall(y, w, p, span), span);
  }

  /** new w', p'. y<w',p'>. (Link(w',w) | Once(p',p)) */
  final Process linkingCall(Name y, Name w, Name p, Span span) {
    Name w1 = Name.fresh("w'");
    Name p1 = Name.fresh("p'");
    return boundOutput(span, y, List.of(w1, p1), parallel(link(w1, w, span), once(p1, p, span)));
  }

  /** new p'. y<n,p'>. Once(p',p) */
  final Process copyingCall(Name y, Expression n, Name p, Span span) {
    Name p1 = Name.fresh("p'");
    return new Process.Restriction(
        List.of(p1), new Process.Output(y, List.of(n, p1), once(p1, p, span), span));
  }

  /**
   * The paper's process. If the program holds data, a test comes first, and {@code copy} runs
   * instead when x is not a name.
   */
  final Process unlessData(Name x, Function<Name, Process> copy, Process paper, Span span) {
    return links.unlessData(x, copy, paper, span);
  }

  final Process link(Name from, Name to, Span span) {
    linked = true;
    return new Process.Call(LINK, List.of(from, to), span);
  }

  final Process once(Name from, Name to, Span span) {
    linked = true;
    return new Process.Call(ONCE, List.of(from, to), span);
  }
}
