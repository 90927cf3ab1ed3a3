package lampi.encoder.syntax;

import lampi.calculus.syntax.Operator;

/** How tightly each construct binds, on the scale of {@link Operator#precedence}. */
final class Precedence {
  /**
   * Abstractions, conditionals and lets, which reach as far to the right as they can. A {@code
   * case} is printed like them.
   */
  static final int OPEN_ENDED = 0;

  static final int APPLICATION = Operator.MULTIPLY.precedence() + 1;
  static final int ATOM = APPLICATION + 1;

  private Precedence() {}
}
