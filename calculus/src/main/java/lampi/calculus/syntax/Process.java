package lampi.calculus.syntax;

import java.util.List;
import lampi.calculus.text.Span;

/** A process. Its spans point into the text it came from, which may be a λ-program. */
public sealed interface Process {
  Process NIL = new Nil();

  <R> R accept(Visitor<R> visitor);

  /** One method for each form, so that a new form does not compile until all visitors have it. */
  interface Visitor<R> {
    R nil(Nil nil);

    R output(Output output);

    R input(Input input);

    R restriction(Restriction restriction);

    R parallel(Parallel parallel);

    R conditional(Conditional conditional);

    R call(Call call);
  }

  void accept(VoidVisitor visitor);

  /** A {@link Visitor} for a pass that has no result. */
  interface VoidVisitor {
    void nil(Nil nil);

    void output(Output output);

    void input(Input input);

    void restriction(Restriction restriction);

    void parallel(Parallel parallel);

    void conditional(Conditional conditional);

    void call(Call call);
  }

  /** {@code 0} */
  record Nil() implements Process {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.nil(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.nil(this);
    }
  }

  /** {@code channel<values>. next}: next runs once the message is received. */
  record Output(Name channel, List<Expression> values, Process next, Span span) implements Process {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.output(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.output(this);
    }
  }

  /** {@code channel(parameters). body}, or {@code !channel(parameters). body} */
  record Input(Name channel, List<Name> parameters, Process body, boolean replicated, Span span)
      implements Process {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.input(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.input(this);
    }
  }

  /** {@code new names. body}. A bound output is a restriction around an output. */
  record Restriction(List<Name> names, Process body) implements Process {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.restriction(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.restriction(this);
    }
  }

  /** {@code P | Q | ...} */
  record Parallel(List<Process> parts) implements Process {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.parallel(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.parallel(this);
    }
  }

  /** {@code if condition then consequent else alternative}, which takes no step. */
  record Conditional(Expression condition, Process consequent, Process alternative, Span span)
      implements Process {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.conditional(this);
    }
  }

  /** A constant applied to its arguments, which takes no step. */
  record Call(String constant, List<Expression> arguments, Span span) implements Process {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.call(this);
    }
  }
}
