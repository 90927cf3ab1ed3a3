package lampi.encoder.reduction;

import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term;

/** How an evaluation ended. */
public sealed interface EvaluationResult {
  /** A value, a normal form, or a term that waits for a free variable. */
  record Finished(Term term) implements EvaluationResult {}

  /** The program went wrong, as by dividing by zero. */
  record Wrong(String cause, Span span) implements EvaluationResult {}

  /** The steps were used up. */
  record OutOfSteps() implements EvaluationResult {}
}
