package lampi.encoder.reduction;

import lampi.calculus.syntax.Name;
import lampi.encoder.reduction.Cell.Closure;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Operation;
import org.jspecify.annotations.Nullable;

/** One layer of the context around the term that is being evaluated, which is written □. */
sealed interface Frame {
  /** {@code □ N} */
  record Function(Application call, @Nullable Cell environment) implements Frame {}

  /** {@code V □} */
  record Argument(Application call, Closure function) implements Frame {}

  /** {@code □ op N} */
  record LeftOperand(Operation operation, @Nullable Cell environment) implements Frame {}

  /** {@code V op □} */
  record RightOperand(Operation operation, Closure left) implements Frame {}

  /** {@code if □ then M else N} */
  record Condition(Conditional conditional, @Nullable Cell environment) implements Frame {}

  /** {@code let x = □ in N} */
  record Definition(Let let, @Nullable Cell environment) implements Frame {}

  /** The value is to be put in this cell. */
  record Update(Cell cell) implements Frame {}

  /** The value is to be brought to normal form. */
  record Normalise() implements Frame {}

  /** {@code \x. □} */
  record Body(Name parameter) implements Frame {}
}
