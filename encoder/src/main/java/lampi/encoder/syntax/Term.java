package lampi.encoder.syntax;

import java.util.List;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.Span;

/**
 * A λ-term. A binder's name is fresh, so an occurrence knows its binder whatever their texts are.
 */
public sealed interface Term {
  Span span();

  /** Whether it needs no evaluation by value. */
  default boolean isValue() {
    return accept(Terms.IS_VALUE);
  }

  <R> R accept(Visitor<R> visitor);

  /** One method for each form, so that a new form does not compile until all visitors have it. */
  interface Visitor<R> {
    R variable(Variable variable);

    R abstraction(Abstraction function);

    R application(Application call);

    R literal(Literal literal);

    R operation(Operation operation);

    R conditional(Conditional conditional);

    R let(Let let);

    R builtin(Builtin call);

    R cases(Case cases);
  }

  void accept(VoidVisitor visitor);

  /** A {@link Visitor} for a pass that has no result. */
  interface VoidVisitor {
    void variable(Variable variable);

    void abstraction(Abstraction function);

    void application(Application call);

    void literal(Literal literal);

    void operation(Operation operation);

    void conditional(Conditional conditional);

    void let(Let let);

    void builtin(Builtin call);

    void cases(Case cases);
  }

  /** {@code x} */
  record Variable(Name name, Span span) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.variable(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.variable(this);
    }
  }

  /** {@code \parameter. body} */
  record Abstraction(Name parameter, Term body, Span span) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.abstraction(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.abstraction(this);
    }
  }

  /** {@code function argument} */
  record Application(Term function, Term argument, Span span) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.application(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.application(this);
    }
  }

  /** A value that holds no function, such as {@code 7}, {@code "a"} or {@code [(1, :b)]}. */
  record Literal(Datum datum, Span span) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.literal(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.literal(this);
    }
  }

  /** {@code left operator right} */
  record Operation(Operator operator, Term left, Term right, Span span) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.operation(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.operation(this);
    }
  }

  /** {@code if condition then consequent else alternative} */
  record Conditional(Term condition, Term consequent, Term alternative, Span span) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.conditional(this);
    }
  }

  /** {@code let bindings in body}. Any of the bindings may mention any other. */
  record Let(List<Binding> bindings, Term body, Span span) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.let(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.let(this);
    }
  }

  /** {@code @word(arguments)}, or a tuple, a list or a map with these parts. */
  record Builtin(Primitive primitive, List<Term> arguments, Span span) implements Term {

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.builtin(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.builtin(this);
    }
  }

  /** {@code case subject of { arms }}. The first arm whose pattern fits is taken. */
  record Case(Term subject, List<Arm> arms, Span span) implements Term {

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.cases(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.cases(this);
    }
  }

  /** {@code pattern -> body} */
  record Arm(Pattern pattern, Term body) {}

  /** {@code name = value}, with the span of the name. */
  record Binding(Name name, Term value, Span span) {
    public Binding with(Term newValue) {
      return new Binding(name, newValue, span);
    }
  }
}
