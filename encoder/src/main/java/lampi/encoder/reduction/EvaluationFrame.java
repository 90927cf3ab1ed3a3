package lampi.encoder.reduction;

import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.encoder.reduction.EnvironmentCell.Closure;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Operation;
import org.jspecify.annotations.Nullable;

/** One layer of the context around the term that is being evaluated, which is written □. */
sealed interface EvaluationFrame {
  <R> R accept(Visitor<R> visitor);

  /** One method for each form, so that a new form does not compile until all visitors have it. */
  interface Visitor<R> {
    R function(Function frame);

    R argument(Argument frame);

    R leftOperand(LeftOperand frame);

    R rightOperand(RightOperand frame);

    R condition(Condition frame);

    R definition(Definition frame);

    R update(Update frame);

    R normalise(Normalise frame);

    R body(Body frame);

    R arguments(Arguments frame);

    R subject(Subject frame);

    R part(Part frame);

    R tail(Tail frame);

    R whole(Whole frame);

    R names(Names frame);
  }

  void accept(VoidVisitor visitor);

  /** A {@link Visitor} for a pass that has no result. */
  interface VoidVisitor {
    void function(Function frame);

    void argument(Argument frame);

    void leftOperand(LeftOperand frame);

    void rightOperand(RightOperand frame);

    void condition(Condition frame);

    void definition(Definition frame);

    void update(Update frame);

    void normalise(Normalise frame);

    void body(Body frame);

    void arguments(Arguments frame);

    void subject(Subject frame);

    void part(Part frame);

    void tail(Tail frame);

    void whole(Whole frame);

    void names(Names frame);
  }

  /** {@code □ N} */
  record Function(Application call, @Nullable EnvironmentCell environment)
      implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.function(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.function(this);
    }
  }

  /** {@code V □} */
  record Argument(Application call, Closure function) implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.argument(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.argument(this);
    }
  }

  /** {@code □ op N} */
  record LeftOperand(Operation operation, @Nullable EnvironmentCell environment)
      implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.leftOperand(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.leftOperand(this);
    }
  }

  /** {@code V op □} */
  record RightOperand(Operation operation, Closure left) implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.rightOperand(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.rightOperand(this);
    }
  }

  /** {@code if □ then M else N} */
  record Condition(Conditional conditional, @Nullable EnvironmentCell environment)
      implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.condition(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.condition(this);
    }
  }

  /** {@code let x = □ in N} */
  record Definition(Let let, @Nullable EnvironmentCell environment) implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.definition(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.definition(this);
    }
  }

  /** The value is to be put in this cell. */
  record Update(EnvironmentCell cell) implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.update(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.update(this);
    }
  }

  /** The value is to be brought to normal form. */
  record Normalise() implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.normalise(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.normalise(this);
    }
  }

  /** {@code \x. □} */
  record Body(Name parameter) implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.body(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.body(this);
    }
  }

  /**
   * {@code @word(V, □, N)}, or the same in a tuple, a list or a map. The list grows as it is used.
   */
  record Arguments(Term.Builtin call, @Nullable EnvironmentCell environment, List<Closure> done)
      implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.arguments(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.arguments(this);
    }
  }

  /** {@code case □ of …} */
  record Subject(Term.Case cases, @Nullable EnvironmentCell environment)
      implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.subject(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.subject(this);
    }
  }

  /** A pattern needs the value of this part of its subject. */
  record Part(Matching matching, EnvironmentCell cell) implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.part(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.part(this);
    }
  }

  /** The value must be a list, as it stands on the right of this {@code ::}. */
  record Tail(Operation operation) implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.tail(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.tail(this);
    }
  }

  /** The parts of the value are to be evaluated, and theirs too. */
  record Whole() implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.whole(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.whole(this);
    }
  }

  /**
   * The cells in a structure are evaluated from left to right, and replaced by their values.
   *
   * @param done the values so far, which grows as the frame is used
   * @param each the frame that finishes each value: {@link Whole} or {@link Normalise}
   */
  record Names(Object structure, List<Object> cells, List<Object> done, EvaluationFrame each)
      implements EvaluationFrame {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.names(this);
    }

    @Override
    public void accept(VoidVisitor visitor) {
      visitor.names(this);
    }
  }
}
