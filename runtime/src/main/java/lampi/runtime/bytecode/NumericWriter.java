package lampi.runtime.bytecode;

import java.util.Arrays;
import lampi.calculus.data.Numbers;
import lampi.calculus.data.Overflow;
import lampi.calculus.data.Primitive;
import lampi.runtime.routine.Instruction;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes a primitive on unboxed numbers. The code bails out for operands of other types, and where
 * an integer result would not fit a machine word.
 */
final class NumericWriter {
  private final SlotAccess slots;
  private final GeneratorAdapter code;
  private final int[] operands;
  private final Primitive primitive;
  private final OperandTypes types;
  private final BailoutWriter.Exit otherwise;

  NumericWriter(
      SlotAccess slots, Instruction instruction, OperandTypes types, BailoutWriter.Exit otherwise) {
    this.slots = slots;
    this.code = slots.code;
    this.operands = instruction.operands();
    this.primitive = instruction.requiredPrimitive();
    this.types = types;
    this.otherwise = otherwise;
  }

  /** Pushes the result. */
  void push() {
    for (int i = 0; i < operands.length; i++) {
      slots.guard(operands[i], types.of(i), otherwise);
    }
    switch (primitive) {
      case BIT_AND -> bitwise(GeneratorAdapter.AND);
      case BIT_OR -> bitwise(GeneratorAdapter.OR);
      case BIT_XOR -> bitwise(GeneratorAdapter.XOR);
      case SHIFT -> {
        bailOutIf("inShift", Type.LONG_TYPE);
        call(Numbers.class, "shiftWord", Type.LONG_TYPE, Type.LONG_TYPE);
      }
      case FLOOR, CEILING, ROUND, TRUNCATE -> round();
      case FLOAT -> load(Type.DOUBLE_TYPE);
      case SQRT -> call(Math.class, "sqrt", Type.DOUBLE_TYPE, Type.DOUBLE_TYPE);
      default -> call(StrictMath.class, primitive.word(), Type.DOUBLE_TYPE, Type.DOUBLE_TYPE);
    }
  }

  private void bitwise(int operation) {
    load(Type.LONG_TYPE);
    code.math(operation, Type.LONG_TYPE);
  }

  private void round() {
    if (types.left() == Representation.DOUBLE) {
      bailOutIf("inRounding", Type.DOUBLE_TYPE);
    }
    if (types.left() == Representation.LONG || primitive == Primitive.TRUNCATE) {
      load(Type.LONG_TYPE);
    } else {
      String method = primitive == Primitive.ROUND ? "nearest" : primitive.word();
      call(Numbers.class, method, Type.LONG_TYPE, Type.DOUBLE_TYPE);
    }
  }

  private void bailOutIf(String overflow, Type each) {
    call(Overflow.class, overflow, Type.BOOLEAN_TYPE, each);
    code.ifZCmp(GeneratorAdapter.NE, otherwise.label());
  }

  /** Calls a static method that takes each operand as this type. */
  private void call(Class<?> owner, String method, Type result, Type each) {
    Type[] parameters = new Type[operands.length];
    Arrays.fill(parameters, each);
    load(each);
    code.invokeStatic(Type.getType(owner), JvmNames.method(method, result, parameters));
  }

  private void load(Type each) {
    for (int i = 0; i < operands.length; i++) {
      slots.load(operands[i], types.of(i));
      code.cast(types.of(i).type, each);
    }
  }
}
