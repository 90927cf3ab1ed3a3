package lampi.runtime.bytecode;

import static lampi.runtime.bytecode.JvmNames.CLOSURE;
import static lampi.runtime.bytecode.JvmNames.CONTEXT;
import static lampi.runtime.bytecode.JvmNames.OBJECT;
import static lampi.runtime.bytecode.JvmNames.PLACE;

import lampi.runtime.routine.ExecutionContext;
import lampi.runtime.routine.Instruction;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes the instructions of processes. Each is one call to the {@link ExecutionContext}. */
final class ProcessWriter {
  private static final Method FREE_NAME = JvmNames.method("freeName", OBJECT, Type.INT_TYPE);
  private static final Method NEW_NAME = JvmNames.method("newName", OBJECT, PLACE);
  private static final Method SEND =
      JvmNames.method("send", Type.VOID_TYPE, OBJECT, OBJECT, CLOSURE, PLACE);
  private static final Method RECEIVE =
      JvmNames.method("receive", Type.VOID_TYPE, OBJECT, CLOSURE, PLACE);
  private static final Method NEW_CHOICE = JvmNames.method("newChoice", OBJECT, PLACE);
  private static final Method ADD_BRANCH =
      JvmNames.method("addBranch", Type.VOID_TYPE, OBJECT, OBJECT, OBJECT, CLOSURE, PLACE);
  private static final Method CHOOSE = JvmNames.method("choose", Type.VOID_TYPE, OBJECT);
  private static final Method MAY_COMMUNICATE =
      JvmNames.method("mayCommunicate", Type.BOOLEAN_TYPE, OBJECT, Type.BOOLEAN_TYPE);
  private static final Method PICK = JvmNames.method("pick", Type.LONG_TYPE, Type.LONG_TYPE);
  private static final Method TAKE = JvmNames.method("take", OBJECT, OBJECT, Type.LONG_TYPE);
  private static final Method GIVE = JvmNames.method("give", Type.BOOLEAN_TYPE, OBJECT, OBJECT);

  private final Signature signature;
  private final SlotAccess slots;
  private final GeneratorAdapter code;

  ProcessWriter(Signature signature, SlotAccess slots) {
    this.signature = signature;
    this.slots = slots;
    this.code = slots.code;
  }

  /** Whether compiled code needs the instruction's place, which its class then keeps in a field. */
  static boolean needsPlace(Instruction it) {
    return it.place() != null && !it.isCall();
  }

  void freeName(Instruction it) {
    slots.loadContext();
    code.push(it.target());
    code.invokeVirtual(CONTEXT, FREE_NAME);
    slots.store(it.result(), Representation.OBJECT);
  }

  void newName(Instruction it, int pc) {
    slots.loadContext();
    invoke(NEW_NAME, pc);
    slots.store(it.result(), Representation.OBJECT);
  }

  void newChoice(Instruction it, int pc) {
    slots.loadContext();
    invoke(NEW_CHOICE, pc);
    slots.store(it.result(), Representation.OBJECT);
  }

  void choose(Instruction it) {
    slots.loadContext();
    slots.load(it.operands()[0], Representation.OBJECT);
    code.invokeVirtual(CONTEXT, CHOOSE);
  }

  /** Writes a send or a receive. */
  void offer(Instruction it, int pc) {
    int[] operands = it.operands();
    boolean sends = it.kind() == Instruction.Kind.SEND;
    boolean isBranch = operands[0] != Instruction.NONE;
    slots.loadContext();
    if (isBranch) {
      slots.load(operands[0], Representation.OBJECT);
    }
    slots.load(operands[1], Representation.OBJECT);
    if (sends) {
      loadMessage(operands, 3);
    } else if (isBranch) {
      slots.pushNull();
    }
    if (operands[2] == Instruction.NONE) {
      slots.pushNull();
    } else {
      slots.loadClosure(operands[2], CLOSURE);
    }
    invoke(isBranch ? ADD_BRANCH : sends ? SEND : RECEIVE, pc);
  }

  private void loadMessage(int[] operands, int first) {
    if (operands.length == first + 1) {
      slots.load(operands[first], Representation.OBJECT);
    } else {
      slots.loadArray(operands, first);
    }
  }

  void ready(Instruction it) {
    slots.loadContext();
    slots.load(it.operands()[0], Representation.OBJECT);
    slots.load(it.operands()[1], Representation.BOOLEAN);
    code.invokeVirtual(CONTEXT, MAY_COMMUNICATE);
    slots.store(it.result(), Representation.BOOLEAN);
  }

  void pick(Instruction it) {
    slots.loadContext();
    slots.load(it.operands()[0], Representation.LONG);
    code.invokeVirtual(CONTEXT, PICK);
    slots.store(it.result(), Representation.LONG);
  }

  void take(Instruction it, Label otherwise) {
    slots.loadContext();
    slots.load(it.operands()[0], Representation.OBJECT);
    slots.load(it.operands()[1], Representation.LONG);
    code.invokeVirtual(CONTEXT, TAKE);
    code.dup();
    slots.store(it.result(), Representation.OBJECT);
    code.ifNull(otherwise);
  }

  void give(Instruction it, Label otherwise) {
    slots.loadContext();
    slots.load(it.operands()[0], Representation.OBJECT);
    loadMessage(it.operands(), 1);
    code.invokeVirtual(CONTEXT, GIVE);
    code.ifZCmp(GeneratorAdapter.EQ, otherwise);
  }

  void element(Instruction it) {
    slots.load(it.operands()[0], Representation.OBJECT);
    code.checkCast(JvmNames.OBJECTS);
    code.push(it.target());
    code.arrayLoad(OBJECT);
    slots.store(it.result(), Representation.OBJECT);
  }

  /** Writes the test of a match. */
  void same(Instruction it) {
    int left = it.operands()[0];
    int right = it.operands()[1];
    boolean unboxed =
        signature.of(left) == Representation.LONG && signature.of(right) == Representation.LONG;
    Representation both = unboxed ? Representation.LONG : Representation.OBJECT;
    slots.load(left, both);
    slots.load(right, both);
    code.invokeStatic(
        JvmNames.DATA, JvmNames.method("same", Type.BOOLEAN_TYPE, both.type, both.type));
    slots.store(it.result(), Representation.BOOLEAN);
  }

  private void invoke(Method method, int pc) {
    code.getStatic(signature.owner(), JvmNames.PLACE_PREFIX + pc, PLACE);
    code.invokeVirtual(CONTEXT, method);
  }
}
