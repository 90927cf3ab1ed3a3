package lampi.runtime.bytecode;

import lampi.runtime.routine.Instruction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes calls. A routine's tail call to itself becomes a jump. Any other tail call is an ordinary
 * JVM call, but saves no frame when the stack unwinds. A deep stack causes a bailout, which
 * therefore discards a long chain of tail calls.
 */
final class CallWriter {

  /** What a JVM frame takes besides its slots, in the units of a context's depth. */
  private static final int FRAME_OVERHEAD = 6;

  private final Signature signature;
  private final UnboxingAnalysis unboxing;
  private final SlotAccess slots;
  private final GeneratorAdapter code;
  private final BailoutWriter bailouts;
  private final Label start;

  CallWriter(
      Signature signature,
      UnboxingAnalysis unboxing,
      SlotAccess slots,
      BailoutWriter bailouts,
      Label start) {
    this.signature = signature;
    this.unboxing = unboxing;
    this.slots = slots;
    this.code = slots.code;
    this.bailouts = bailouts;
    this.start = start;
  }

  void write(Instruction it, int pc) {
    Signature callee = unboxing.callee(it);
    boolean inTail = it.kind() == Instruction.Kind.TAIL_CALL;
    Representation result = unboxing.valueOf(it, signature);
    guard(it.operands(), callee, bailouts.before(pc));
    if (inTail && callee == signature && it.operands()[0] <= 0) {
      loop(it.operands());
      return;
    }
    boolean widens = inTail && result != signature.result;
    if (widens) {
      slots.loadContext();
    }
    if (callee == null) {
      unknown(it.operands());
    } else {
      known(it.operands(), callee);
    }
    if (widens) {
      code.invokeVirtual(JvmNames.CONTEXT, result.widen());
    }
    if (inTail) {
      code.returnValue();
    } else {
      slots.store(it.result(), result);
      checkUnwinding(it.result(), result, bailouts.during(pc).label());
    }
  }

  private void guard(int[] operands, @Nullable Signature callee, BailoutWriter.Exit otherwise) {
    if (callee == null) {
      slots.guard(operands[0], JvmNames.CLOSURE, otherwise);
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
      slots.loadClosure(operands[0], JvmNames.CLOSURE);
    }
    loadArguments(operands, callee);
    loadContextAndDepth();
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
    slots.loadClosure(operands[0], JvmNames.CLOSURE);
    if (arity == 1) {
      slots.load(operands[1], Representation.OBJECT);
    } else if (arity > 1) {
      slots.loadArray(operands, 1);
    }
    loadContextAndDepth();
    code.invokeVirtual(JvmNames.ENTRY, JvmNames.call(arity));
    code.mark(end);
  }

  /**
   * Reads the value of an evaluated thunk directly. Most thunks already have their value when they
   * are forced, and reading a field is faster than a call.
   */
  private void takeIfReady(int thunk, Label taken) {
    Label unready = code.newLabel();
    loadEntry(thunk);
    code.getStatic(JvmNames.ENTRY, "READY", JvmNames.ENTRY);
    code.ifCmp(JvmNames.ENTRY, GeneratorAdapter.NE, unready);
    slots.loadClosure(thunk, JvmNames.CLOSURE);
    code.getField(JvmNames.CLOSURE, JvmNames.field(0), JvmNames.OBJECT);
    code.goTo(taken);
    code.mark(unready);
  }

  private void loadEntry(int closure) {
    slots.loadClosure(closure, JvmNames.CLOSURE);
    code.getField(JvmNames.CLOSURE, "entry", JvmNames.ENTRY);
  }

  private void loadContextAndDepth() {
    slots.loadContext();
    slots.loadDepth();
    code.push(FRAME_OVERHEAD + signature.slots.length);
    code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
  }

  private void checkUnwinding(int result, Representation representation, Label unwinding) {
    slots.load(result, representation);
    if (representation == Representation.OBJECT) {
      code.ifNull(unwinding);
      return;
    }
    Label answered = code.newLabel();
    if (representation == Representation.LONG) {
      representation.pushUnwinding(code);
      code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.NE, answered);
    } else {
      code.dup2();
      code.ifCmp(Type.DOUBLE_TYPE, GeneratorAdapter.EQ, answered);
    }
    slots.loadContext();
    code.getField(JvmNames.CONTEXT, "unwinding", Type.BOOLEAN_TYPE);
    code.ifZCmp(GeneratorAdapter.NE, unwinding);
    code.mark(answered);
  }
}
