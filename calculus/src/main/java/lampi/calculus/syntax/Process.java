package lampi.calculus.syntax;

import java.util.List;
import lampi.calculus.text.Span;

/** A process. Its spans point into the text it came from, which may be a λ-program. */
public sealed interface Process {
  Process NIL = new Nil();

  /** {@code 0} */
  record Nil() implements Process {}

  /** {@code channel<values>. next}: next runs once the message is received. */
  record Output(Name channel, List<Expression> values, Process next, Span span)
      implements Process {}

  /** {@code channel(parameters). body}, or {@code !channel(parameters). body} */
  record Input(Name channel, List<Name> parameters, Process body, boolean replicated, Span span)
      implements Process {}

  /** {@code new names. body}. A bound output is a restriction around an output. */
  record Restriction(List<Name> names, Process body) implements Process {}

  /** {@code P | Q | ...} */
  record Parallel(List<Process> parts) implements Process {}

  /** {@code if condition then consequent else alternative}, which takes no step. */
  record Conditional(Expression condition, Process consequent, Process alternative, Span span)
      implements Process {}

  /** A constant applied to its arguments, which takes no step. */
  record Call(String constant, List<Expression> arguments, Span span) implements Process {}
}
