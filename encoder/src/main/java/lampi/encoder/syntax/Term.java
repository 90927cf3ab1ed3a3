package lampi.encoder.syntax;

import java.util.List;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.Span;

/**
 * A λ-term. A binder's name is fresh, so an occurrence knows its binder whatever their texts are.
 */
public sealed interface Term {
  Span span();

  /** Whether it needs no evaluation by value. */
  default boolean isValue() {
    return this instanceof Variable || this instanceof Abstraction || this instanceof Literal;
  }

  /** {@code x} */
  record Variable(Name name, Span span) implements Term {}

  /** {@code \parameter. body} */
  record Abstraction(Name parameter, Term body, Span span) implements Term {}

  /** {@code function argument} */
  record Application(Term function, Term argument, Span span) implements Term {}

  /** An integer or a boolean. */
  record Literal(Datum datum, Span span) implements Term {}

  /** {@code left operator right} */
  record Operation(Operator operator, Term left, Term right, Span span) implements Term {}

  /** {@code if condition then consequent else alternative} */
  record Conditional(Term condition, Term consequent, Term alternative, Span span)
      implements Term {}

  /** {@code let bindings in body}. Any of the bindings may mention any other. */
  record Let(List<Binding> bindings, Term body, Span span) implements Term {}

  /** {@code name = value}, with the span of the name. */
  record Binding(Name name, Term value, Span span) {
    public Binding with(Term newValue) {
      return new Binding(name, newValue, span);
    }
  }
}
