package lampi.runtime.bytecode;

import lampi.calculus.data.Ordering;
import lampi.calculus.syntax.Operator;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import lampi.runtime.routine.TypeProfile;

/**
 * The representations in which an operator, or a primitive on numbers, takes its operands. Either
 * both are numbers, and it works on them unboxed, or both are objects, and it is a call. The
 * operand of a primitive that has only one counts as both.
 */
record OperandTypes(Representation left, Representation right) {
  static final OperandTypes GENERAL =
      new OperandTypes(Representation.OBJECT, Representation.OBJECT);

  /** Whether the types of an instruction's operands are profiled and chosen. */
  static boolean areChosenFor(Instruction it) {
    return it.kind() == Instruction.Kind.COMPUTE
        || (it.kind() == Instruction.Kind.APPLY && it.requiredPrimitive().hasMachineForm());
  }

  /**
   * Chooses by the literals and the profile. An operand of which nothing is known is guessed to be
   * like the other one, or else an integer.
   */
  static OperandTypes of(Routine routine, int pc) {
    Instruction it = routine.body().code()[pc];
    if (it.kind() == Instruction.Kind.APPLY) {
      return ofPrimitive(routine, pc);
    }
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

  /** An operand of which nothing is known is guessed to be what the primitive is made for. */
  private static OperandTypes ofPrimitive(Routine routine, int pc) {
    Instruction it = routine.body().code()[pc];
    boolean bitwise = it.requiredPrimitive().isBitwise();
    Representation guess = bitwise ? Representation.LONG : Representation.DOUBLE;
    Representation left = seen(routine, pc, 0);
    Representation right = seen(routine, pc, it.operands().length - 1);
    left = left == Representation.UNKNOWN ? guess : left;
    right = right == Representation.UNKNOWN ? guess : right;
    boolean unboxed =
        bitwise ? left == guess && right == guess : left.isNumber() && right.isNumber();
    return unboxed ? new OperandTypes(left, right) : GENERAL;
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
