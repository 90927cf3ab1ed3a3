package lampi.runtime.bytecode;

import java.util.BitSet;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Writes the code that makes, reads and changes closures. */
final class ClosureWriter {
  private static final int SELF = 0;

  private final Routine routine;
  private final SlotAccess slots;
  private final GeneratorAdapter code;

  /** The addresses that make a closure of a routine that is not worth a class yet. */
  private final BitSet cold;

  ClosureWriter(Routine routine, SlotAccess slots, BitSet cold) {
    this.cold = cold;
    this.routine = routine;
    this.slots = slots;
    this.code = slots.code;
  }

  /**
   * Copies the routine's captures from its closure to their slots. A thunk runs only once, so it
   * also clears its captures.
   */
  void openOwn() {
    int captures = routine.body().captures();
    Type type = JvmNames.closureOf(captures);
    for (int i = 0; i < captures; i++) {
      get(SELF, type, i);
      slots.store(routine.body().captureSlots()[i], Representation.OBJECT);
      if (routine.once()) {
        slots.loadClosure(SELF, type);
        set(type, i, Instruction.NONE);
      }
    }
  }

  /** Jumps unless this static method of {@link Closure} holds for the two operands. */
  void test(Instruction it, String method, Label otherwise) {
    slots.load(it.operands()[0], Representation.OBJECT);
    code.push(((Long) routine.constant(~it.operands()[1])).intValue());
    code.invokeStatic(
        JvmNames.CLOSURE,
        JvmNames.method(method, Type.BOOLEAN_TYPE, JvmNames.OBJECT, Type.INT_TYPE));
    code.ifZCmp(GeneratorAdapter.EQ, otherwise);
  }

  void field(Instruction it) {
    get(it.operands()[0], JvmNames.closureOf(it.target() + 1), it.target());
    slots.store(it.result(), Representation.OBJECT);
  }

  private void get(int closure, Type type, int capture) {
    slots.loadClosure(closure, type);
    if (capture < Closure.FIELDS) {
      code.getField(type, JvmNames.field(capture), JvmNames.OBJECT);
    } else {
      code.push(capture);
      code.invokeVirtual(JvmNames.CLOSURE, JvmNames.method("get", JvmNames.OBJECT, Type.INT_TYPE));
    }
  }

  void close(Instruction it, int pc) {
    make(it.requiredRoutine(), it.operands(), pc);
    slots.store(it.result(), Representation.OBJECT);
  }

  /** Pushes the closure that the instruction at this address makes. */
  void make(Routine closed, int[] captures, int pc) {
    Type type = JvmNames.closureOf(captures.length);
    slots.boxAhead(captures);
    code.newInstance(type);
    code.dup();
    if (closed == Routine.READY) {
      code.getStatic(JvmNames.ENTRY, "READY", JvmNames.ENTRY);
    } else if (cold.get(pc)) {
      code.getStatic(JvmNames.classOf(routine), JvmNames.CLOSED_PREFIX + pc, JvmNames.ROUTINE);
      code.invokeVirtual(JvmNames.ROUTINE, JvmNames.method("entry", JvmNames.ENTRY));
    } else {
      code.getStatic(JvmNames.classOf(closed), JvmNames.OWN_ENTRY, JvmNames.ENTRY);
    }
    if (captures.length > Closure.FIELDS) {
      code.push(captures.length);
      code.invokeConstructor(
          type, JvmNames.method("<init>", Type.VOID_TYPE, JvmNames.ENTRY, Type.INT_TYPE));
    } else {
      code.invokeConstructor(type, JvmNames.method("<init>", Type.VOID_TYPE, JvmNames.ENTRY));
    }
    for (int i = 0; i < captures.length; i++) {
      if (captures[i] != Instruction.NONE) {
        code.dup();
        set(type, i, captures[i]);
      }
    }
  }

  void tie(Instruction it) {
    Type type = JvmNames.closureOf(it.target() + 1);
    slots.loadClosure(it.operands()[0], type);
    set(type, it.target(), it.operands()[1]);
  }

  void share(Instruction it, int pc) {
    Label fresh = code.newLabel();
    Label end = code.newLabel();
    slots.load(it.operands()[0], Representation.OBJECT);
    code.invokeStatic(
        JvmNames.CLOSURE, JvmNames.method("isThunk", Type.BOOLEAN_TYPE, JvmNames.OBJECT));
    code.ifZCmp(GeneratorAdapter.EQ, fresh);
    slots.load(it.operands()[0], Representation.OBJECT);
    slots.store(it.result(), Representation.OBJECT);
    code.goTo(end);
    code.mark(fresh);
    close(it, pc);
    code.mark(end);
  }

  /**
   * Sets a capture of the closure on top of the stack to an operand, or to null if the operand is
   * {@link Instruction#NONE}.
   */
  private void set(Type type, int capture, int operand) {
    if (capture >= Closure.FIELDS) {
      code.push(capture);
    }
    if (operand == Instruction.NONE) {
      slots.pushNull();
    } else {
      slots.load(operand, Representation.OBJECT);
    }
    if (capture < Closure.FIELDS) {
      code.putField(type, JvmNames.field(capture), JvmNames.OBJECT);
    } else {
      code.invokeVirtual(
          JvmNames.CLOSURE, JvmNames.method("set", Type.VOID_TYPE, Type.INT_TYPE, JvmNames.OBJECT));
    }
  }
}
