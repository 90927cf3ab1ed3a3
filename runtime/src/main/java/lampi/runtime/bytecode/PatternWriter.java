package lampi.runtime.bytecode;

import lampi.calculus.data.OrderedMap;
import lampi.calculus.syntax.Pattern;
import lampi.runtime.routine.Instruction;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Writes the tests of patterns, and the reads of the parts that they bind. */
final class PatternWriter {
  static final Type MAP = Type.getType(OrderedMap.class);

  private final Signature signature;
  private final SlotAccess slots;
  private final GeneratorAdapter code;

  PatternWriter(Signature signature, SlotAccess slots) {
    this.signature = signature;
    this.slots = slots;
    this.code = slots.code;
  }

  void testConstant(Instruction it, Label otherwise) {
    int value = it.operands()[0];
    int constant = it.operands()[1];
    Representation both = signature.of(constant);
    if (both != Representation.OBJECT && both == signature.of(value)) {
      slots.load(value, both);
      slots.load(constant, both);
      code.ifCmp(both.type, GeneratorAdapter.NE, otherwise);
      return;
    }
    slots.load(constant, Representation.OBJECT);
    slots.load(value, Representation.OBJECT);
    if (signature.routine.constant(~constant) instanceof Number) {
      code.invokeStatic(
          Type.getType(Pattern.Constant.class),
          JvmNames.method("fits", Type.BOOLEAN_TYPE, JvmNames.OBJECT, JvmNames.OBJECT));
    } else {
      code.invokeVirtual(
          JvmNames.OBJECT, JvmNames.method("equals", Type.BOOLEAN_TYPE, JvmNames.OBJECT));
    }
    code.ifZCmp(GeneratorAdapter.EQ, otherwise);
  }

  void testTuple(Instruction it, Label otherwise) {
    slots.load(it.operands()[0], Representation.OBJECT);
    slots.load(it.operands()[1], Representation.LONG);
    code.invokeStatic(
        JvmNames.DATA,
        JvmNames.method("isTuple", Type.BOOLEAN_TYPE, JvmNames.OBJECT, Type.LONG_TYPE));
    code.ifZCmp(GeneratorAdapter.EQ, otherwise);
  }

  void testClass(Instruction it, Type type, Label otherwise) {
    slots.load(it.operands()[0], Representation.OBJECT);
    code.instanceOf(type);
    code.ifZCmp(GeneratorAdapter.EQ, otherwise);
  }

  void lookUp(Instruction it, Label otherwise) {
    slots.load(it.operands()[0], MAP);
    slots.load(it.operands()[1], Representation.OBJECT);
    code.invokeVirtual(MAP, JvmNames.method("get", JvmNames.OBJECT, JvmNames.OBJECT));
    code.dup();
    slots.store(it.result(), Representation.OBJECT);
    code.ifNull(otherwise);
  }

  void part(Instruction it) {
    slots.load(it.operands()[0], JvmNames.TUPLE);
    code.push(it.target());
    code.invokeVirtual(JvmNames.TUPLE, JvmNames.method("get", JvmNames.OBJECT, Type.INT_TYPE));
    slots.store(it.result(), Representation.OBJECT);
  }

  /** Reads a field of a list cell. */
  void field(Instruction it, String name) {
    slots.load(it.operands()[0], JvmNames.CONS);
    code.getField(JvmNames.CONS, name, JvmNames.OBJECT);
    slots.store(it.result(), Representation.OBJECT);
  }
}
