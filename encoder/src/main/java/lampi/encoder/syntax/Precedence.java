package lampi.encoder.syntax;

import lampi.calculus.syntax.Operator;

/** How tightly each construct binds, for the parser and the printer alike. */
final class Precedence {
  /** Abstractions, conditionals and lets, which reach as far to the right as they can. */
  static final int OPEN_ENDED = 0;

  /** Comparisons do not associate. The other operators associate to the left. */
  static final int COMPARISON = 3;

  static final int SUM = 4;
  static final int APPLICATION = 6;
  static final int ATOM = 7;

  private Precedence() {}

  static int of(Operator operator) {
    return switch (operator) {
      case OR -> 1;
      case AND -> 2;
      case EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST -> COMPARISON;
      case ADD, SUBTRACT -> SUM;
      case MULTIPLY, DIVIDE, REMAINDER -> 5;
    };
  }
}
