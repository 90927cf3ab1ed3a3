package lampi.runtime.bytecode;

import lampi.calculus.data.Primitive;
import lampi.runtime.routine.Instruction;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Writes the call of a primitive. The commonest are written out, and the rest share one method. */
final class PrimitiveWriter {
  private static final Type PRIMITIVE = Type.getType(Primitive.class);

  private final Signature signature;
  private final SlotAccess slots;
  private final GeneratorAdapter code;
  private final Instruction instruction;
  private final Primitive primitive;
  private final BailoutWriter.Exit otherwise;

  PrimitiveWriter(
      Signature signature,
      SlotAccess slots,
      Instruction instruction,
      BailoutWriter.Exit otherwise) {
    this.signature = signature;
    this.slots = slots;
    this.code = slots.code;
    this.instruction = instruction;
    this.primitive = instruction.requiredPrimitive();
    this.otherwise = otherwise;
  }

  /** The representation that holds every result of a primitive. */
  static Representation result(Primitive primitive) {
    return switch (primitive) {
      case NAME, STARTS_WITH, ENDS_WITH -> Representation.BOOLEAN;
      case SIZE, INDEX_OF -> Representation.LONG;
      case FLOAT, SQRT, EXP, LOG, SIN, COS, TAN, ASIN, ACOS, ATAN2 -> Representation.DOUBLE;
      default -> Representation.OBJECT;
    };
  }

  void write() {
    int[] operands = instruction.operands();
    if (primitive == Primitive.TUPLE || primitive == Primitive.BOTH) {
      code.newInstance(JvmNames.TUPLE);
      code.dup();
      slots.loadArray(operands, 0);
      code.invokeConstructor(
          JvmNames.TUPLE, JvmNames.method("<init>", Type.VOID_TYPE, JvmNames.OBJECTS));
    } else if (primitive == Primitive.NAME) {
      slots.load(operands[0], Representation.OBJECT);
      code.invokeStatic(
          JvmNames.VALUES, JvmNames.method("isName", Type.BOOLEAN_TYPE, JvmNames.OBJECT));
    } else if ((primitive == Primitive.FLOAT || primitive == Primitive.SQRT)
        && signature.of(operands[0]).isNumber()) {
      slots.load(operands[0], signature.of(operands[0]));
      code.cast(signature.of(operands[0]).type, Type.DOUBLE_TYPE);
      if (primitive == Primitive.SQRT) {
        code.invokeStatic(
            Type.getType(Math.class), JvmNames.method("sqrt", Type.DOUBLE_TYPE, Type.DOUBLE_TYPE));
      }
    } else {
      call();
      return;
    }
    slots.store(instruction.result(), result(primitive));
  }

  private void call() {
    code.getStatic(PRIMITIVE, primitive.name(), PRIMITIVE);
    slots.loadArray(instruction.operands(), 0);
    slots.loadContext();
    code.invokeStatic(
        JvmNames.COMPUTATIONS,
        JvmNames.method("attempt", JvmNames.OBJECT, PRIMITIVE, JvmNames.OBJECTS, JvmNames.CONTEXT));
    slots.storeUnlessNull(instruction.result(), result(primitive), otherwise);
  }
}
