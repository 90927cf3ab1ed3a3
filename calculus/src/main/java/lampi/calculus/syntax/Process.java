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

    R cases(Case cases);

    R call(Call call);

    R choice(Choice choice);

    R tau(Tau tau);

    R match(Match match);

    R replication(Replication replication);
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

    void cases(Case cases);

    void call(Call call);

    void choice(Choice choice);

    void tau(Tau tau);

    void match(Match match);

    void replication(Replication replication);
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

  /**
   * {@code case subject of { pattern -> body; ... }}, which takes no step. It goes on as the first
   * arm that fits, and goes wrong if none does.
   */
  record Case(Expression subject, List<Arm> arms, Span span) implements Process {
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
  record Arm(Pattern pattern, Process body) {}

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

  /** {@code G + G + ...}: exactly one branch happens. Each satisfies {@link #isBranch}. */
  record Choice(List<Process> branches, Span span) implements Process {
    /**
     * Whether a process may be a branch: a plain input, an output, a tau, {@code 0} or a choice,
     * with any matches in front of it.
     */
    public static boolean isBranch(Process process) {
      Process guard = afterMatches(process);
      return guard instanceof Input input
          ? !input.replicated()
          : guard instanceof Output
              || guard instanceof Tau
              || guard instanceof Nil
              || guard instanceof Choice;
    }

    /** The process without the matches in front of it. */
    static Process afterMatches(Process process) {
      Process rest = process;
      while (rest instanceof Match match) {
        rest = match.body();
      }
      return rest;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.choice(this);
    }
  }

  /** {@code tau. next}: an internal step. {@link CoreForms} rewrites it as a communication. */
  record Tau(Process next, Span span) implements Process {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.tau(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.tau(this);
    }
  }

  /**
   * {@code [left = right] body}, or {@code [left != right] body}, which takes no step. Values of
   * different kinds, such as a name and an integer, are not the same.
   */
  record Match(Expression left, Expression right, boolean equal, Process body, Span span)
      implements Process {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.match(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.match(this);
    }
  }

  /** {@code !body}. {@link CoreForms} rewrites it as constants and replicated inputs. */
  record Replication(Process body, Span span) implements Process {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.replication(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.replication(this);
    }
  }
}
