package lampi.runtime.bytecode;

import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Strand;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Writes calls. A routine's tail call to itself is a jump. Any other is a JVM call that saves no
 * frame when the stack unwinds, so a long chain of them is forgotten whenever it gets deep.
 */
final class Calls {
  static final Method WIDEN = Jvm.method("widen", Jvm.OBJECT, Type.LONG_TYPE);

  /** What a JVM frame takes besides its slots, in the units of a strand's depth. */
  private static final int FRAME_OVERHEAD = 6;

  private final Signature signature;
  private final Typing typing;
  private final Slots slots;
  private final GeneratorAdapter code;
  private final Bailouts bailouts;
  private final Label start;

  Calls(Signature signature, Typing typing, Slots slots, Bailouts bailouts, Label start) {
    this.signature = signature;
    this.typing = typing;
    this.slots = slots;
    this.code = slots.code;
    this.bailouts = bailouts;
    this.start = start;
  }

  void write(Instruction it, int pc) {
    Signature callee = typing.callee(it);
    boolean inTail = it.kind() == Instruction.Kind.TAIL_CALL;
    Shape result = typing.valueOf(it, signature);
    guard(it.operands(), callee, bailouts.before(pc));
    if (inTail && callee == signature && it.operands()[0] <= 0) {
      loop(it.operands());
      return;
    }
    boolean widens = inTail && result != signature.result;
    if (widens) {
      slots.loadStrand();
    }
    if (callee == null) {
      unknown(it.operands());
    } else {
      known(it.operands(), callee);
    }
    if (widens) {
      code.invokeVirtual(Jvm.STRAND, WIDEN);
    }
    if (inTail) {
      code.returnValue();
    } else {
      slots.store(it.result(), result);
      checkUnwinding(it.result(), result, bailouts.during(pc).label());
    }
  }

  private void guard(int[] operands, @Nullable Signature callee, Bailouts.Exit otherwise) {
    if (callee == null) {
      slots.guard(operands[0], Jvm.CLOSURE, otherwise);
      return;
    }
    for (int i = 1; i < operands.length; i++) {
      slots.guard(operands[i], callee.parameter(i - 1), otherwise);
    }
  }

  private void loop(int[] operands) {
    loadArguments(operands, signature);
    for (int slot = operands.length - 1; slot > 0; slot--) {
      slots.store(slot, signature.slots[slot]);
    }
    code.goTo(start);
  }

  private void known(int[] operands, Signature callee) {
    if (callee.routine.needsClosure()) {
      slots.loadClosure(operands[0], Jvm.CLOSURE);
    }
    loadArguments(operands, callee);
    loadStrandAndDepth();
    code.invokeStatic(callee.owner(), callee.run());
  }

  private void loadArguments(int[] operands, Signature callee) {
    for (int i = 1; i < operands.length; i++) {
      slots.load(operands[i], callee.parameter(i - 1));
    }
  }

  private void unknown(int[] operands) {
    int arity = operands.length - 1;
    Label end = code.newLabel();
    if (arity == 0) {
      takeIfReady(operands[0], end);
    }
    loadEntry(operands[0]);
    slots.loadClosure(operands[0], Jvm.CLOSURE);
    if (arity == 1) {
      slots.load(operands[1], Shape.OBJECT);
    } else if (arity > 1) {
      code.push(arity);
      code.newArray(Jvm.OBJECT);
      for (int i = 0; i < arity; i++) {
        code.dup();
        code.push(i);
        slots.load(operands[1 + i], Shape.OBJECT);
        code.arrayStore(Jvm.OBJECT);
      }
    }
    loadStrandAndDepth();
    code.invokeVirtual(Jvm.ENTRY, Jvm.call(arity));
    code.mark(end);
  }

  /** Most thunks that are asked have their value already, which is quicker read than called for. */
  private void takeIfReady(int thunk, Label taken) {
    Label unready = code.newLabel();
    loadEntry(thunk);
    code.getStatic(Jvm.ENTRY, "READY", Jvm.ENTRY);
    code.ifCmp(Jvm.ENTRY, GeneratorAdapter.NE, unready);
    slots.loadClosure(thunk, Jvm.CLOSURE);
    code.getField(Jvm.CLOSURE, Jvm.field(0), Jvm.OBJECT);
    code.goTo(taken);
    code.mark(unready);
  }

  private void loadEntry(int closure) {
    slots.loadClosure(closure, Jvm.CLOSURE);
    code.getField(Jvm.CLOSURE, "entry", Jvm.ENTRY);
  }

  private void loadStrandAndDepth() {
    slots.loadStrand();
    slots.loadDepth();
    code.push(FRAME_OVERHEAD + signature.slots.length);
    code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
  }

  private void checkUnwinding(int result, Shape shape, Label unwinding) {
    slots.load(result, shape);
    if (shape == Shape.OBJECT) {
      code.ifNull(unwinding);
      return;
    }
    Label answered = code.newLabel();
    code.push(Strand.MAYBE_UNWINDING);
    code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.NE, answered);
    slots.loadStrand();
    code.getField(Jvm.STRAND, "unwinding", Type.BOOLEAN_TYPE);
    code.ifZCmp(GeneratorAdapter.NE, unwinding);
    code.mark(answered);
  }
}
