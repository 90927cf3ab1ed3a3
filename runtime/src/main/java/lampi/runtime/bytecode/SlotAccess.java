package lampi.runtime.bytecode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.Messages;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes loads and stores of a routine's slots and constants. A slot is an argument or a local
 * variable of the JVM method, and a constant is a static field or a literal.
 */
final class SlotAccess {
  private static final int NO_LOCAL = -1;

  final GeneratorAdapter code;
  private final Signature signature;

  /** Where the method's arguments hold the routine's first parameter. */
  private final int firstParameter;

  private final int[] locals;

  /** The local variables that hold boxes of slots, for the instruction that is being written. */
  private final Map<Integer, Integer> boxes = new HashMap<>(0);

  SlotAccess(Signature signature, GeneratorAdapter code) {
    this.signature = signature;
    this.code = code;
    firstParameter = !signature.isStatic() || signature.routine.needsClosure() ? 1 : 0;
    locals = new int[signature.slots.length];
    Arrays.fill(locals, NO_LOCAL);
  }

  /** Boxes or unboxes the value on top of the stack. The value must be known to fit {@code to}. */
  static void convert(GeneratorAdapter code, Representation from, Representation to) {
    if (from == to) {
      return;
    }
    code.valueOf(from.type);
    if (to != Representation.OBJECT) {
      code.checkCast(to.boxed);
      code.invokeVirtual(to.boxed, JvmNames.method(to.type.getClassName() + "Value", to.type));
    }
  }

  /** Bails out unless the operand can be held in this representation. The stack must be empty. */
  void guard(int operand, Representation representation, BailoutWriter.Exit otherwise) {
    if (representation != Representation.OBJECT && signature.of(operand) != representation) {
      guard(operand, representation.boxed, otherwise);
    }
  }

  void guard(int operand, Type type, BailoutWriter.Exit otherwise) {
    load(operand, Representation.OBJECT);
    code.instanceOf(type);
    code.ifZCmp(GeneratorAdapter.EQ, otherwise.label());
  }

  /**
   * Boxes the parts of an object before it is made. The JIT fills in a new object without zeroing
   * it and without telling the collector, but only if nothing else is allocated meanwhile.
   */
  void boxAhead(int[] operands) {
    for (int operand : operands) {
      if (operand >= 0 && signature.slots[operand].isNumber() && !boxes.containsKey(operand)) {
        int box = code.newLocal(JvmNames.OBJECT);
        load(operand, Representation.OBJECT);
        code.storeLocal(box);
        boxes.put(operand, box);
      }
    }
  }

  void forgetBoxes() {
    boxes.clear();
  }

  void load(int operand, Representation representation) {
    Routine routine = signature.routine;
    Integer box = representation == Representation.OBJECT ? boxes.get(operand) : null;
    if (box != null) {
      code.loadLocal(box);
      return;
    } else if (operand > routine.arity()) {
      code.loadLocal(local(operand));
    } else if (operand >= 0) {
      code.loadArg(operand - 1 + firstParameter);
    } else if (representation == Representation.LONG
        && routine.constant(~operand) instanceof Long n) {
      code.push(n.longValue());
      return;
    } else if (representation == Representation.DOUBLE
        && routine.constant(~operand) instanceof Double x) {
      code.push(x.doubleValue());
      return;
    } else if (representation == Representation.BOOLEAN
        && routine.constant(~operand) instanceof Boolean b) {
      code.push(b.booleanValue());
      return;
    } else {
      code.getStatic(signature.owner(), JvmNames.CONSTANT_PREFIX + ~operand, JvmNames.OBJECT);
    }
    convert(code, operand < 0 ? Representation.OBJECT : signature.slots[operand], representation);
  }

  /** Loads an operand that is known to be an object of this class. */
  void load(int operand, Type type) {
    load(operand, Representation.OBJECT);
    code.checkCast(type);
  }

  /**
   * Stores the object on top of the stack, which must be alone there. It bails out if that is null,
   * and otherwise the object is known to fit this representation.
   */
  void storeUnlessNull(int slot, Representation representation, BailoutWriter.Exit otherwise) {
    int value = code.newLocal(JvmNames.OBJECT);
    code.dup();
    code.storeLocal(value);
    code.ifNull(otherwise.label());
    code.loadLocal(value);
    convert(code, Representation.OBJECT, representation);
    store(slot, representation);
  }

  /** Loads a new array that holds the operands from index {@code first} on. */
  void loadArray(int[] operands, int first) {
    if (first == operands.length) {
      code.getStatic(Type.getType(Messages.class), "EMPTY", JvmNames.OBJECTS);
      return;
    }
    code.push(operands.length - first);
    code.newArray(JvmNames.OBJECT);
    for (int i = first; i < operands.length; i++) {
      code.dup();
      code.push(i - first);
      load(operands[i], Representation.OBJECT);
      code.arrayStore(JvmNames.OBJECT);
    }
  }

  /** Loads an operand that is known to be a closure of this class. */
  void loadClosure(int operand, Type type) {
    load(operand, Representation.OBJECT);
    if (operand != 0 || !type.equals(JvmNames.CLOSURE)) {
      code.checkCast(type);
    }
  }

  /** Stores the value on top of the stack, converting it from this representation to the slot's. */
  void store(int slot, Representation representation) {
    convert(code, representation, signature.slots[slot]);
    if (slot > signature.routine.arity()) {
      code.storeLocal(local(slot));
    } else {
      code.storeArg(slot - 1 + firstParameter);
    }
  }

  private int local(int slot) {
    if (locals[slot] == NO_LOCAL) {
      locals[slot] = code.newLocal(signature.slots[slot].type);
    }
    return locals[slot];
  }

  void loadContext() {
    code.loadArg(code.getArgumentTypes().length - 2);
  }

  void loadDepth() {
    code.loadArg(code.getArgumentTypes().length - 1);
  }

  void pushNull() {
    code.visitInsn(Opcodes.ACONST_NULL);
  }
}
