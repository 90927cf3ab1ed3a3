package lampi.calculus.syntax;

import java.util.List;
import lampi.calculus.text.Span;

/** Short ways to write a process, so that a rule looks like its line in the paper. */
public final class ProcessBuilders {
  private ProcessBuilders() {}

  /** {@code a<values>} */
  public static Process send(Span span, Name a, Expression... values) {
    return new Process.Output(a, List.of(values), Process.NIL, span);
  }

  /** {@code new names. a<names>. next} */
  public static Process boundOutput(Span span, Name a, List<Name> names, Process next) {
    return new Process.Restriction(names, new Process.Output(a, List.copyOf(names), next, span));
  }

  /** {@code a(x). body} */
  public static Process receive(Span span, Name a, Name x, Process body) {
    return new Process.Input(a, List.of(x), body, false, span);
  }

  /** {@code !a(parameters). body} */
  public static Process serve(Span span, Name a, List<Name> parameters, Process body) {
    return new Process.Input(a, parameters, body, true, span);
  }

  /** {@code new a. (P | Q | ...)} */
  public static Process restrict(Name a, Process... parts) {
    return new Process.Restriction(List.of(a), parallel(parts));
  }

  /** {@code P | Q | ...} */
  public static Process parallel(Process... parts) {
    return parts.length == 1 ? parts[0] : new Process.Parallel(List.of(parts));
  }

  /** {@code if data x then copy else link} */
  public static Process ifData(Span span, Name x, Process copy, Process link) {
    return new Process.Conditional(new Expression.IsData(x), copy, link, span);
  }
}
