package lampi.runtime.bytecode;

import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.calculus.syntax.Pattern;
import lampi.runtime.routine.Instruction;
import lampi.runtime.value.Data;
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
    Object wanted = signature.routine.constant(~constant);
    if (wanted instanceof Long) {
      slots.load(value, Representation.OBJECT);
      slots.load(constant, Representation.LONG);
      code.invokeStatic(
          JvmNames.DATA,
          JvmNames.method("fitsInteger", Type.BOOLEAN_TYPE, JvmNames.OBJECT, Type.LONG_TYPE));
      code.ifZCmp(GeneratorAdapter.EQ, otherwise);
      return;
    }
    slots.load(constant, Representation.OBJECT);
    slots.load(value, Representation.OBJECT);
    if (Data.isUnique(wanted)) {
      code.ifCmp(JvmNames.OBJECT, GeneratorAdapter.NE, otherwise);
      return;
    } else if (wanted instanceof Number) {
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
    if (Tuple.hasFields(size(it))) {
      testClass(it, tupleOf(size(it)), otherwise);
      return;
    }
    slots.load(it.operands()[0], Representation.OBJECT);
    slots.load(it.operands()[1], Representation.LONG);
    code.invokeStatic(
        JvmNames.DATA,
        JvmNames.method("isTuple", Type.BOOLEAN_TYPE, JvmNames.OBJECT, Type.LONG_TYPE));
    code.ifZCmp(GeneratorAdapter.EQ, otherwise);
  }

  /** The class of the tuples of a size that has fields. */
  static Type tupleOf(int size) {
    return Type.getObjectType(JvmNames.TUPLE.getInternalName() + "$Of" + size);
  }

  /** The size of the tuple that an instruction tests for or reads. */
  private int size(Instruction it) {
    return ((Long) signature.routine.constant(~it.operands()[1])).intValue();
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
    if (Tuple.hasFields(size(it))) {
      Type tuple = tupleOf(size(it));
      slots.load(it.operands()[0], tuple);
      code.getField(tuple, String.valueOf((char) ('a' + it.target())), JvmNames.OBJECT);
    } else {
      slots.load(it.operands()[0], JvmNames.TUPLE);
      code.push(it.target());
      code.invokeVirtual(JvmNames.TUPLE, JvmNames.method("get", JvmNames.OBJECT, Type.INT_TYPE));
    }
    slots.store(it.result(), Representation.OBJECT);
  }

  /** Reads a field of a list cell. */
  void field(Instruction it, String name) {
    slots.load(it.operands()[0], JvmNames.CONS);
    code.getField(JvmNames.CONS, name, JvmNames.OBJECT);
    slots.store(it.result(), Representation.OBJECT);
  }
}
