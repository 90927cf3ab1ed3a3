package lampi.runtime.bytecode;

import lampi.calculus.data.Ordering;
import lampi.calculus.syntax.Operator;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import lampi.runtime.routine.TypeProfile;

/**
 * The representations in which an operator takes its operands. Either both are numbers, and the
 * operator is a JVM instruction, or both are objects, and it is a call.
 */
record OperandTypes(Representation left, Representation right) {
  static final OperandTypes GENERAL =
      new OperandTypes(Representation.OBJECT, Representation.OBJECT);

  /**
   * Chooses by the literals and the profile. An operand of which nothing is known is guessed to be
   * like the other one, or else an integer.
   */
  static OperandTypes of(Routine routine, int pc) {
    Instruction it = routine.body().code()[pc];
    Representation left = seen(routine, pc, 0);
    Representation right = seen(routine, pc, 1);
    Representation guess =
        left.join(right) == Representation.UNKNOWN ? Representation.LONG : left.join(right);
    left = left == Representation.UNKNOWN ? guess : left;
    right = right == Representation.UNKNOWN ? guess : right;
    Operator operator = it.requiredOperator();
    // Converting an integer to a float may round it, and a comparison has to be exact.
    boolean exact =
        left == right
            || isSmallLiteral(routine, it.operands()[left == Representation.LONG ? 0 : 1]);
    return left.isNumber()
            && right.isNumber()
            && (operator.isArithmetic() || (operator.isComparison() && exact))
        ? new OperandTypes(left, right)
        : GENERAL;
  }

  private static Representation seen(Routine routine, int pc, int index) {
    int operand = routine.body().code()[pc].operands()[index];
    int literal = operand < 0 ? TypeProfile.typeOf(routine.constant(~operand)) : 0;
    return Representation.ofTypes(literal | routine.profile().operand(pc, index));
  }

  private static boolean isSmallLiteral(Routine routine, int operand) {
    return operand < 0
        && routine.constant(~operand) instanceof Long n
        && -Ordering.LARGEST_EXACT <= n
        && n <= Ordering.LARGEST_EXACT;
  }

  Representation of(int index) {
    return index == 0 ? left : right;
  }

  /** The representation in which the operator computes. */
  Representation common() {
    return left == right ? left : Representation.DOUBLE;
  }
}
