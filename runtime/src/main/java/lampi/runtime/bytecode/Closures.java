package lampi.runtime.bytecode;

import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Writes the code that makes, reads and changes closures. */
final class Closures {
  private static final int SELF = 0;

  private final Routine routine;
  private final Slots slots;
  private final GeneratorAdapter code;

  Closures(Routine routine, Slots slots) {
    this.routine = routine;
    this.slots = slots;
    this.code = slots.code;
  }

  /** Moves the routine's captures to their slots. A thunk gives them up, and becomes busy. */
  void openOwn() {
    int captures = routine.body().captures();
    Type type = Jvm.closureOf(captures);
    for (int i = 0; i < captures; i++) {
      slots.loadClosure(SELF, type);
      if (i < Closure.FIELDS) {
        code.getField(type, Jvm.field(i), Jvm.OBJECT);
      } else {
        code.push(i);
        code.invokeVirtual(Jvm.CLOSURE, Jvm.method("get", Jvm.OBJECT, Type.INT_TYPE));
      }
      slots.store(1 + routine.arity() + i, Shape.OBJECT);
      if (routine.once()) {
        slots.loadClosure(SELF, type);
        set(type, i, Instruction.NONE);
      }
    }
    if (routine.once()) {
      setEntry(SELF, "BUSY");
    }
  }

  void close(Instruction it) {
    int[] captures = it.operands();
    Routine closed = it.requiredRoutine();
    Type type = Jvm.closureOf(captures.length);
    code.newInstance(type);
    code.dup();
    if (closed == Routine.READY) {
      code.getStatic(Jvm.ENTRY, "READY", Jvm.ENTRY);
    } else {
      code.getStatic(Jvm.classOf(closed), Jvm.OWN_ENTRY, Jvm.ENTRY);
    }
    if (captures.length > Closure.FIELDS) {
      code.push(captures.length);
      code.invokeConstructor(type, Jvm.method("<init>", Type.VOID_TYPE, Jvm.ENTRY, Type.INT_TYPE));
    } else {
      code.invokeConstructor(type, Jvm.method("<init>", Type.VOID_TYPE, Jvm.ENTRY));
    }
    for (int i = 0; i < captures.length; i++) {
      if (captures[i] != Instruction.NONE) {
        code.dup();
        set(type, i, captures[i]);
      }
    }
    slots.store(it.result(), Shape.OBJECT);
  }

  void tie(Instruction it) {
    Type type = Jvm.closureOf(it.target() + 1);
    slots.loadClosure(it.operands()[0], type);
    set(type, it.target(), it.operands()[1]);
  }

  void share(Instruction it) {
    Label fresh = code.newLabel();
    Label end = code.newLabel();
    slots.load(it.operands()[0], Shape.OBJECT);
    code.invokeStatic(Jvm.CLOSURE, Jvm.method("isThunk", Type.BOOLEAN_TYPE, Jvm.OBJECT));
    code.ifZCmp(GeneratorAdapter.EQ, fresh);
    slots.load(it.operands()[0], Shape.OBJECT);
    slots.store(it.result(), Shape.OBJECT);
    code.goTo(end);
    code.mark(fresh);
    close(it);
    code.mark(end);
  }

  /** Gives a thunk its value, unless fibers wait for it, whom the interpreter must wake. */
  void settle(Instruction it, Label awaited) {
    int thunk = it.operands()[0];
    slots.loadClosure(thunk, Jvm.CLOSURE);
    code.getField(Jvm.CLOSURE, Jvm.field(1), Jvm.OBJECT);
    code.ifNonNull(awaited);
    slots.loadClosure(thunk, Jvm.CLOSURE);
    set(Jvm.CLOSURE, 0, it.operands()[1]);
    setEntry(thunk, "READY");
  }

  private void setEntry(int closure, String entry) {
    slots.loadClosure(closure, Jvm.CLOSURE);
    code.getStatic(Jvm.ENTRY, entry, Jvm.ENTRY);
    code.putField(Jvm.CLOSURE, "entry", Jvm.ENTRY);
  }

  /** Sets a capture of the closure on the stack to an operand, or to null for none. */
  private void set(Type type, int capture, int operand) {
    if (capture >= Closure.FIELDS) {
      code.push(capture);
    }
    if (operand == Instruction.NONE) {
      slots.pushNull();
    } else {
      slots.load(operand, Shape.OBJECT);
    }
    if (capture < Closure.FIELDS) {
      code.putField(type, Jvm.field(capture), Jvm.OBJECT);
    } else {
      code.invokeVirtual(Jvm.CLOSURE, Jvm.method("set", Type.VOID_TYPE, Type.INT_TYPE, Jvm.OBJECT));
    }
  }
}
