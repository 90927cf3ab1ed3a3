package lampi.encoder.reduction;

import lampi.calculus.syntax.Name;
import lampi.encoder.reduction.EnvironmentCell.Closure;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Operation;
import org.jspecify.annotations.Nullable;

/** One layer of the context around the term that is being evaluated, which is written □. */
sealed interface EvaluationFrame {
  /** {@code □ N} */
  record Function(Application call, @Nullable EnvironmentCell environment)
      implements EvaluationFrame {}

  /** {@code V □} */
  record Argument(Application call, Closure function) implements EvaluationFrame {}

  /** {@code □ op N} */
  record LeftOperand(Operation operation, @Nullable EnvironmentCell environment)
      implements EvaluationFrame {}

  /** {@code V op □} */
  record RightOperand(Operation operation, Closure left) implements EvaluationFrame {}

  /** {@code if □ then M else N} */
  record Condition(Conditional conditional, @Nullable EnvironmentCell environment)
      implements EvaluationFrame {}

  /** {@code let x = □ in N} */
  record Definition(Let let, @Nullable EnvironmentCell environment) implements EvaluationFrame {}

  /** The value is to be put in this cell. */
  record Update(EnvironmentCell cell) implements EvaluationFrame {}

  /** The value is to be brought to normal form. */
  record Normalise() implements EvaluationFrame {}

  /** {@code \x. □} */
  record Body(Name parameter) implements EvaluationFrame {}
}
