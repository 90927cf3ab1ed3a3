package lampi.calculus.syntax;

import lampi.calculus.text.Span;

/** What a process sends or tests. It is evaluated when its process is reached, without a step. */
public sealed interface Expression permits Name, Datum, Expression.Operation, Expression.IsData {
  /** {@code left operator right} */
  record Operation(Operator operator, Expression left, Expression right, Span span)
      implements Expression {}

  /** {@code data x}: whether x stands for an integer or a boolean, which cross a link by copy. */
  record IsData(Name name) implements Expression {}
}
