package lampi.calculus.syntax;

import java.util.List;
import lampi.calculus.text.Span;

/** What a process sends or tests. It is evaluated when its process is reached, without a step. */
public sealed interface Expression permits Name, Datum, Expression.Operation, Expression.IsData {

  <R> R accept(Visitor<R> visitor);

  /** One method for each form, so that a new form does not compile until all visitors have it. */
  interface Visitor<R> {
    R name(Name name);

    R datum(Datum datum);

    R operation(Operation operation);

    R isData(IsData test);
  }

  /** Whether it is a name or a literal, which has its value without being evaluated. */
  default boolean isAtom() {
    return this instanceof Name || this instanceof Datum;
  }

  /** The names in it, from left to right. A name may come more than once. */
  default List<Name> names() {
    return this instanceof Name name ? List.of(name) : ExpressionNames.of(this);
  }

  /** {@code left operator right} */
  record Operation(Operator operator, Expression left, Expression right, Span span)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.operation(this);
    }
  }

  /**
   * The test {@code data x}, which is true if x is an integer or a boolean. A link needs the test
   * because it forwards such data unchanged, while for a name it makes a new link.
   */
  record IsData(Name name) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.isData(this);
    }
  }
}
