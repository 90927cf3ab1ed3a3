package lampi.runtime.bytecode;

import static lampi.runtime.bytecode.JvmNames.CLOSURE;
import static lampi.runtime.bytecode.JvmNames.CONTEXT;
import static lampi.runtime.bytecode.JvmNames.OBJECT;
import static lampi.runtime.bytecode.JvmNames.PLACE;

import lampi.runtime.routine.ExecutionContext;
import lampi.runtime.routine.Instruction;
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

  void send(Instruction it, int pc) {
    int[] operands = it.operands();
    slots.loadContext();
    slots.load(operands[0], Representation.OBJECT);
    if (operands.length == 3) {
      slots.load(operands[2], Representation.OBJECT);
    } else {
      slots.loadArray(operands, 2);
    }
    if (operands[1] == Instruction.NONE) {
      slots.pushNull();
    } else {
      slots.loadClosure(operands[1], CLOSURE);
    }
    invoke(SEND, pc);
  }

  void receive(Instruction it, int pc) {
    slots.loadContext();
    slots.load(it.operands()[0], Representation.OBJECT);
    slots.loadClosure(it.operands()[1], CLOSURE);
    invoke(RECEIVE, pc);
  }

  private void invoke(Method method, int pc) {
    code.getStatic(signature.owner(), JvmNames.PLACE_PREFIX + pc, PLACE);
    code.invokeVirtual(CONTEXT, method);
  }
}
