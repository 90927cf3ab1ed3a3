package lampi.runtime.bytecode;

import java.util.Arrays;
import lampi.runtime.routine.Routine;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** A routine's slots and constants, as the method that is being written holds them. */
final class Slots {
  private static final int NO_LOCAL = -1;

  final GeneratorAdapter code;
  private final Signature signature;

  /** Where the method's arguments hold the routine's first parameter. */
  private final int firstParameter;

  private final int[] locals;

  Slots(Signature signature, GeneratorAdapter code) {
    this.signature = signature;
    this.code = code;
    firstParameter = !signature.isStatic() || signature.routine.needsClosure() ? 1 : 0;
    locals = new int[signature.slots.length];
    Arrays.fill(locals, NO_LOCAL);
  }

  /** Turns the value on the stack from one shape into another, which it is known to fit. */
  static void convert(GeneratorAdapter code, Shape from, Shape to) {
    if (from == to) {
      return;
    }
    code.valueOf(from.type);
    if (to != Shape.OBJECT) {
      code.checkCast(to.boxed);
      code.invokeVirtual(to.boxed, Jvm.method(to.type.getClassName() + "Value", to.type));
    }
  }

  /** Jumps unless the operand fits the shape. The stack must be empty. */
  void guard(int operand, Shape shape, Bailouts.Exit otherwise) {
    if (shape != Shape.OBJECT && signature.of(operand) != shape) {
      guard(operand, shape.boxed, otherwise);
    }
  }

  void guard(int operand, Type type, Bailouts.Exit otherwise) {
    load(operand, Shape.OBJECT);
    code.instanceOf(type);
    code.ifZCmp(GeneratorAdapter.EQ, otherwise.label());
  }

  void load(int operand, Shape shape) {
    Routine routine = signature.routine;
    if (operand > routine.arity()) {
      code.loadLocal(local(operand));
    } else if (operand >= 0) {
      code.loadArg(operand - 1 + firstParameter);
    } else if (shape == Shape.LONG && routine.constant(~operand) instanceof Long n) {
      code.push(n.longValue());
      return;
    } else if (shape == Shape.BOOLEAN && routine.constant(~operand) instanceof Boolean b) {
      code.push(b.booleanValue());
      return;
    } else {
      code.getStatic(signature.owner(), Jvm.CONSTANT_PREFIX + ~operand, Jvm.OBJECT);
    }
    convert(code, operand < 0 ? Shape.OBJECT : signature.slots[operand], shape);
  }

  /** Loads an operand that is known to be a closure of this class. */
  void loadClosure(int operand, Type type) {
    load(operand, Shape.OBJECT);
    if (operand != 0 || !type.equals(Jvm.CLOSURE)) {
      code.checkCast(type);
    }
  }

  /** Stores the value on the stack, which has this shape. */
  void store(int slot, Shape shape) {
    convert(code, shape, signature.slots[slot]);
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

  void loadStrand() {
    code.loadArg(code.getArgumentTypes().length - 2);
  }

  void loadDepth() {
    code.loadArg(code.getArgumentTypes().length - 1);
  }

  void pushNull() {
    code.visitInsn(Opcodes.ACONST_NULL);
  }
}
