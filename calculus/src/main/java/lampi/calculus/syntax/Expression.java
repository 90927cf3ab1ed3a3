package lampi.calculus.syntax;

import java.util.List;
import lampi.calculus.data.Primitive;
import lampi.calculus.text.Span;

/** What a process sends or tests. It is evaluated when its process is reached, without a step. */
public sealed interface Expression
    permits Name, Datum, Expression.Operation, Expression.Builtin, Expression.IsData {

  <R> R accept(Visitor<R> visitor);

  /** One method for each form, so that a new form does not compile until all visitors have it. */
  interface Visitor<R> {
    R name(Name name);

    R datum(Datum datum);

    R operation(Operation operation);

    R builtin(Builtin call);

    R isData(IsData test);
  }

  /** Whether it is a name or a literal, which has its value without being evaluated. */
  default boolean isAtom() {
    return this instanceof Name || this instanceof Datum;
  }

  /** Whether its value can be a name, or have one inside. */
  default boolean mayHoldNames() {
    return this instanceof Name
        || (!(this instanceof Operation it && !it.operator().groupsRight())
            && !(this instanceof IsData)
            && !names().isEmpty());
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

  /** {@code @word(arguments)}, or a tuple, a list or a map with these parts. */
  record Builtin(Primitive primitive, List<Expression> arguments, Span span) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.builtin(this);
    }
  }

  /**
   * The test {@code data x}, which is true if x is no name and has none inside. A link needs the
   * test because it forwards such data unchanged, while for a name it makes a new link.
   */
  record IsData(Name name) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.isData(this);
    }
  }
}
