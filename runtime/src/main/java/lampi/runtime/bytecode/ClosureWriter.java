package lampi.runtime.bytecode;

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

  ClosureWriter(Routine routine, SlotAccess slots) {
    this.routine = routine;
    this.slots = slots;
    this.code = slots.code;
  }

  /**
   * Copies the routine's captures from its closure to their slots. A thunk runs only once, so it
   * also clears its captures and marks itself as busy.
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
    if (routine.once()) {
      setEntry(SELF, "BUSY");
    }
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

  void close(Instruction it) {
    int[] captures = it.operands();
    Routine closed = it.requiredRoutine();
    Type type = JvmNames.closureOf(captures.length);
    code.newInstance(type);
    code.dup();
    if (closed == Routine.READY) {
      code.getStatic(JvmNames.ENTRY, "READY", JvmNames.ENTRY);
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
    slots.store(it.result(), Representation.OBJECT);
  }

  void tie(Instruction it) {
    Type type = JvmNames.closureOf(it.target() + 1);
    slots.loadClosure(it.operands()[0], type);
    set(type, it.target(), it.operands()[1]);
  }

  void share(Instruction it) {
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
    close(it);
    code.mark(end);
  }

  /**
   * Stores a thunk's value. If fibers are waiting for the thunk, it jumps to {@code awaited}
   * instead, because only the interpreter can wake them.
   */
  void settle(Instruction it, Label awaited) {
    int thunk = it.operands()[0];
    slots.loadClosure(thunk, JvmNames.CLOSURE);
    code.getField(JvmNames.CLOSURE, JvmNames.field(1), JvmNames.OBJECT);
    code.ifNonNull(awaited);
    slots.loadClosure(thunk, JvmNames.CLOSURE);
    set(JvmNames.CLOSURE, 0, it.operands()[1]);
    setEntry(thunk, "READY");
  }

  private void setEntry(int closure, String entry) {
    slots.loadClosure(closure, JvmNames.CLOSURE);
    code.getStatic(JvmNames.ENTRY, entry, JvmNames.ENTRY);
    code.putField(JvmNames.CLOSURE, "entry", JvmNames.ENTRY);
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
