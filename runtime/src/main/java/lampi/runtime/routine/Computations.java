package lampi.runtime.routine;

import lampi.calculus.data.Primitive;
import lampi.calculus.data.Undefined;
import lampi.calculus.syntax.Operator;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * Applies operators and primitives for the interpreter and for compiled code.
 *
 * <p>A worker looks at its limits and at idle workers after so many steps. One step that sorts a
 * long list takes as long as millions of others, so work on large values is timed, and brings the
 * next look forward.
 */
public final class Computations {
  private Computations() {}

  /** Throws {@link WentWrong} if there is no result. */
  static Object apply(Instruction it, Object[] operands, ExecutionContext context) {
    try {
      return it.kind() == Instruction.Kind.COMPUTE
          ? timed(it.requiredOperator(), operands[0], operands[1], context)
          : timed(it.requiredPrimitive(), operands, context);
    } catch (Undefined e) {
      throw new WentWrong(e.cause(), it.span());
    } catch (ArithmeticException e) {
      throw new OutOfMemoryError("an integer outgrew the JVM's largest");
    }
  }

  /** Applies the primitive that a frame is at, and notes the types of one that takes numbers. */
  static Object applyPrimitive(Frame frame, ExecutionContext context) {
    Instruction it = frame.instruction();
    Object[] operands = frame.operands(it, 0);
    Object result = apply(it, operands, context);
    if (it.requiredPrimitive().hasMachineForm()) {
      Object last = operands[operands.length - 1];
      if (frame.routine.profile().sawOperation(frame.pc, operands[0], last, result)) {
        context.routines.sawNewType(frame.routine);
      }
      context.routines.countMiss();
    }
    return result;
  }

  /** Gives null if there is no result. The interpreter then tries again, and says why. */
  public static @Nullable Object attempt(
      Operator operator, Object left, Object right, ExecutionContext context) {
    try {
      return timed(operator, left, right, context);
    } catch (Undefined | ArithmeticException e) {
      return null;
    }
  }

  /** Gives null if there is no result. */
  public static @Nullable Object attempt(
      Primitive primitive, Object[] arguments, ExecutionContext context) {
    try {
      return timed(primitive, arguments, context);
    } catch (Undefined | ArithmeticException e) {
      return null;
    }
  }

  private static Object timed(
      Operator operator, Object left, Object right, ExecutionContext context) {
    if (!LongOperations.mayTakeLong(operator, left, right)) {
      return operator.apply(left, right);
    }
    long start = System.nanoTime();
    Object result = operator.apply(left, right);
    context.computedFor(System.nanoTime() - start);
    return result;
  }

  private static Object timed(Primitive primitive, Object[] arguments, ExecutionContext context) {
    if (!LongOperations.mayTakeLong(primitive, arguments)) {
      return primitive.apply(arguments);
    }
    long start = System.nanoTime();
    Object result = primitive.apply(arguments);
    context.computedFor(System.nanoTime() - start);
    return result;
  }
}
