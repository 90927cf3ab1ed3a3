package lampi.runtime.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Tuple;
import lampi.runtime.routine.GenericPrimitives;
import lampi.runtime.routine.Instruction;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes the call of a primitive. The commonest are written out, and the rest share one method. */
final class PrimitiveWriter {
  private static final Type PRIMITIVE = Type.getType(Primitive.class);
  private static final Type EMPTY_LIST = Type.getType(EmptyList.class);

  /** The cells of a longer list are made by a loop, which takes less code. */
  private static final int MOST_CELLS_WRITTEN = 8;

  private final Signature signature;
  private final SlotAccess slots;
  private final GeneratorAdapter code;
  private final int pc;
  private final Instruction instruction;
  private final int[] operands;
  private final Primitive primitive;
  private final BailoutWriter.Exit otherwise;

  PrimitiveWriter(Signature signature, SlotAccess slots, int pc, BailoutWriter.Exit otherwise) {
    this.signature = signature;
    this.slots = slots;
    this.code = slots.code;
    this.pc = pc;
    this.instruction = signature.routine.body().code()[pc];
    this.operands = instruction.operands();
    this.primitive = instruction.requiredPrimitive();
    this.otherwise = otherwise;
  }

  /** The representation that holds every result of a primitive in this routine. */
  static Representation result(Instruction it, Signature in) {
    return switch (it.requiredPrimitive()) {
      case NAME, STARTS_WITH, ENDS_WITH -> Representation.BOOLEAN;
      case SIZE, INDEX_OF -> Representation.LONG;
      case FLOAT, SQRT, EXP, LOG, SIN, COS, TAN, ASIN, ACOS, ATAN2 -> Representation.DOUBLE;
      default -> takesUnboxed(it, in) ? Representation.LONG : Representation.OBJECT;
    };
  }

  private static boolean takesUnboxed(Instruction it, Signature in) {
    return OperandTypes.areChosenFor(it) && in.operandTypes(it).common().isNumber();
  }

  void write() {
    if (primitive == Primitive.TUPLE || primitive == Primitive.BOTH) {
      // A case that follows may have taken the parts from their own slots.
      if (!requireNonNull(signature.routine.liveness()).before(pc + 1).get(instruction.result())) {
        return;
      }
      tuple();
    } else if (primitive == Primitive.LIST && operands.length <= MOST_CELLS_WRITTEN) {
      list(0);
    } else if (primitive == Primitive.NAME) {
      slots.load(operands[0], Representation.OBJECT);
      code.invokeStatic(
          JvmNames.VALUES, JvmNames.method("isName", Type.BOOLEAN_TYPE, JvmNames.OBJECT));
    } else if (takesUnboxed(instruction, signature)) {
      new NumericWriter(slots, instruction, signature.operandTypes(instruction), otherwise).push();
    } else {
      call();
      slots.storeUnlessNull(instruction.result(), result(instruction, signature), otherwise);
      return;
    }
    slots.store(instruction.result(), result(instruction, signature));
  }

  private void tuple() {
    if (!Tuple.hasFields(operands.length)) {
      slots.loadArray(operands, 0);
      code.invokeStatic(JvmNames.TUPLE, JvmNames.method("of", JvmNames.TUPLE, JvmNames.OBJECTS));
      return;
    }
    Type tuple = PatternWriter.tupleOf(operands.length);
    slots.boxAhead(operands);
    code.newInstance(tuple);
    code.dup();
    loadOperands();
    code.invokeConstructor(tuple, new Method("<init>", Type.VOID_TYPE, objects(operands.length)));
  }

  /** Pushes the list of the operands from this one on. */
  private void list(int first) {
    if (first == operands.length) {
      code.getStatic(EMPTY_LIST, "INSTANCE", EMPTY_LIST);
      return;
    }
    code.newInstance(JvmNames.CONS);
    code.dup();
    slots.load(operands[first], Representation.OBJECT);
    list(first + 1);
    code.invokeConstructor(JvmNames.CONS, new Method("<init>", Type.VOID_TYPE, objects(2)));
  }

  /** Pushes the result, or null if there is none. */
  private void call() {
    if (GenericPrimitives.has(primitive)) {
      Type[] parameters = objects(operands.length + 1);
      parameters[operands.length] = JvmNames.CONTEXT;
      loadOperands();
      slots.loadContext();
      code.invokeStatic(
          Type.getType(GenericPrimitives.class),
          JvmNames.method(primitive.word(), JvmNames.OBJECT, parameters));
      return;
    }
    code.getStatic(PRIMITIVE, primitive.name(), PRIMITIVE);
    slots.loadArray(operands, 0);
    slots.loadContext();
    code.invokeStatic(
        JvmNames.COMPUTATIONS,
        JvmNames.method("attempt", JvmNames.OBJECT, PRIMITIVE, JvmNames.OBJECTS, JvmNames.CONTEXT));
  }

  private void loadOperands() {
    for (int operand : operands) {
      slots.load(operand, Representation.OBJECT);
    }
  }

  private static Type[] objects(int count) {
    Type[] types = new Type[count];
    Arrays.fill(types, JvmNames.OBJECT);
    return types;
  }
}
