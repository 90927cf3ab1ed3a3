package lampi.runtime.bytecode;

import lampi.runtime.routine.Depth;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Thunks;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Writes calls. A routine's tail call to itself becomes a jump. Any other tail call is an ordinary
 * JVM call, but saves no frame when the stack unwinds. {@link Depth} counts such calls, and a long
 * chain of them is unwound to the nearest caller that waits.
 */
final class CallWriter {
  /** What a JVM frame takes besides its slots, in the units of {@link Depth}. */
  private static final int FRAME_OVERHEAD = 6;

  private static final Method CALLEE = JvmNames.method("callee", JvmNames.CLOSURE, JvmNames.OBJECT);
  private static final Method BOUNCE = JvmNames.method("bounce", JvmNames.OBJECT, Type.INT_TYPE);
  private static final Method ASK =
      JvmNames.method("ask", JvmNames.OBJECT, JvmNames.OBJECT, JvmNames.CONTEXT, Type.INT_TYPE);

  private final Signature signature;
  private final UnboxingAnalysis unboxing;
  private final SlotAccess slots;
  private final GeneratorAdapter code;
  private final BailoutWriter bailouts;
  private final TailCellWriter results;
  private final Label start;

  CallWriter(
      Signature signature,
      UnboxingAnalysis unboxing,
      SlotAccess slots,
      BailoutWriter bailouts,
      TailCellWriter results,
      Label start) {
    this.signature = signature;
    this.unboxing = unboxing;
    this.slots = slots;
    this.code = slots.code;
    this.bailouts = bailouts;
    this.results = results;
    this.start = start;
  }

  void write(Instruction it, int pc) {
    Signature callee = unboxing.callee(it);
    boolean inTail = it.kind() == Instruction.Kind.TAIL_CALL;
    Representation result = unboxing.valueOf(it, signature);
    if (inTail && callee == null && signature.result.isNumber()) {
      code.goTo(bailouts.before(pc).label());
      return;
    }
    guard(it, pc);
    if (inTail && callee == signature && it.operands()[0] <= 0) {
      loop(it);
      return;
    }
    boolean widens = inTail && result != signature.result;
    if (widens) {
      slots.loadContext();
    }
    if (callee == null) {
      unknown(it);
    } else {
      known(it, callee);
    }
    if (widens) {
      code.invokeVirtual(JvmNames.CONTEXT, result.widen());
    }
    if (inTail) {
      results.returnValue();
    } else {
      slots.store(it.result(), result);
      checkUnwinding(it.result(), result, bailouts.during(pc).label());
    }
  }

  /** Bails out unless the arguments fit the unboxed parameters of a known callee. */
  void guard(Instruction call, int pc) {
    Signature callee = unboxing.callee(call);
    BailoutWriter.Exit otherwise = bailouts.before(pc);
    for (int i = 1; callee != null && i < call.operands().length; i++) {
      slots.guard(call.operands()[i], callee.parameter(i - 1), otherwise);
    }
  }

  /** Writes a recursive call as a jump. */
  void loop(Instruction call) {
    loadArguments(call.operands(), signature);
    for (int slot = call.operands().length - 1; slot > 0; slot--) {
      slots.store(slot, signature.slots[slot]);
    }
    code.goTo(start);
  }

  private void known(Instruction it, Signature callee) {
    if (callee.routine.needsClosure()) {
      slots.loadClosure(it.operands()[0], JvmNames.CLOSURE);
    }
    loadArguments(it.operands(), callee);
    loadContextAndDepth(it);
    code.invokeStatic(callee.owner(), callee.run());
  }

  private void loadArguments(int[] operands, Signature callee) {
    for (int i = 1; i < operands.length; i++) {
      slots.load(operands[i], callee.parameter(i - 1));
    }
  }

  private void unknown(Instruction it) {
    int[] operands = it.operands();
    int count = operands.length - 1;
    if (it.place() != null) {
      slots.loadContext();
      code.push(it.requiredPlace().index());
      code.putField(JvmNames.CONTEXT, "site", Type.INT_TYPE);
    }
    slots.load(operands[0], Representation.OBJECT);
    if (count == 0) {
      loadContextAndDepth(it);
      code.invokeStatic(Type.getType(Thunks.class), ASK);
      return;
    }
    code.invokeStatic(JvmNames.CLOSURE, CALLEE);
    code.dup();
    code.getField(JvmNames.CLOSURE, "entry", JvmNames.ENTRY);
    code.swap();
    if (JvmNames.takesArray(count, it.isCurried())) {
      slots.loadArray(operands, 1);
    } else {
      for (int i = 1; i <= count; i++) {
        slots.load(operands[i], Representation.OBJECT);
      }
    }
    loadContextAndDepth(it);
    code.invokeVirtual(JvmNames.ENTRY, JvmNames.call(count, it.isCurried()));
  }

  /**
   * The caller of a routine that gives a number cannot bounce, so its tail calls are not counted.
   */
  private void loadContextAndDepth(Instruction call) {
    int size = FRAME_OVERHEAD + signature.slots.length;
    slots.loadContext();
    slots.loadDepth();
    if (call.kind() == Instruction.Kind.CALL) {
      code.push(Depth.SIZE);
      code.math(GeneratorAdapter.AND, Type.INT_TYPE);
    } else if (!signature.result.isNumber()) {
      size = Depth.ofTailCall(signature.routine, size);
    }
    code.push(size);
    code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
  }

  private void checkUnwinding(int result, Representation representation, Label unwinding) {
    Label answered = code.newLabel();
    slots.load(result, representation);
    if (representation == Representation.OBJECT) {
      code.ifNonNull(answered);
      slots.loadContext();
      slots.loadDepth();
      code.invokeVirtual(JvmNames.CONTEXT, BOUNCE);
      code.dup();
      slots.store(result, representation);
      code.ifNull(unwinding);
    } else {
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
    }
    code.mark(answered);
  }
}
