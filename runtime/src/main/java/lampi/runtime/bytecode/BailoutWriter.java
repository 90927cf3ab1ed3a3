package lampi.runtime.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import lampi.runtime.routine.Liveness;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Writes a routine's bailouts: the exits from its compiled fast path to the interpreter. Each exit
 * saves the frame in a separate method, so that the routine stays short enough for the JVM to
 * inline.
 */
final class BailoutWriter {
  /** One exit. Its code is written only if some instruction asks for its label. */
  final class Exit {
    private final int pc;
    private final BitSet live;
    private @Nullable Label label;

    private Exit(int pc, BitSet live) {
      this.pc = pc;
      this.live = live;
    }

    Label label() {
      if (label == null) {
        label = new Label();
        exits.add(this);
      }
      return label;
    }
  }

  private final Signature signature;
  private final Liveness liveness;
  private final SlotAccess slots;
  private final RoutineClassWriter classWriter;
  private final List<Exit> exits = new ArrayList<>();

  BailoutWriter(Signature signature, SlotAccess slots, RoutineClassWriter classWriter) {
    this.signature = signature;
    this.liveness = requireNonNull(signature.routine.liveness());
    this.slots = slots;
    this.classWriter = classWriter;
  }

  /** Returns an exit after which the interpreter runs this instruction. */
  Exit before(int pc) {
    return new Exit(pc, liveness.before(pc));
  }

  /**
   * Returns an exit for when this call's callee has bailed out. The saved frame waits for the
   * callee's result.
   */
  Exit during(int pc) {
    return new Exit(pc, liveness.after(pc));
  }

  /** Writes the exits that were used. Call it after the routine's last instruction is written. */
  void write() {
    for (int i = 0; i < exits.size(); i++) {
      write(exits.get(i), "bail" + i);
    }
  }

  private void write(Exit exit, String name) {
    int[] live = exit.live.stream().toArray();
    slots.code.mark(exit.label());
    if (live.length > Signature.MOST_PARAMETERS) {
      slots.loadContext();
      writeSave(slots.code, live, exit.pc, i -> slots.load(live[i], signature.slots[live[i]]));
      return;
    }
    Type[] types = new Type[live.length + 1];
    for (int i = 0; i < live.length; i++) {
      types[i] = signature.slots[live[i]].type;
      slots.load(live[i], signature.slots[live[i]]);
    }
    types[live.length] = JvmNames.CONTEXT;
    slots.loadContext();
    Method save = new Method(name, signature.result.type, types);
    slots.code.invokeStatic(signature.owner(), save);
    slots.code.returnValue();
    GeneratorAdapter code = classWriter.method(Opcodes.ACC_STATIC, save);
    code.loadArg(live.length);
    writeSave(code, live, exit.pc, code::loadArg);
    code.endMethod();
  }

  /**
   * Writes code that saves the frame in the context, which must be on top of the JVM's operand
   * stack. {@code load} pushes the value of the slot {@code live[i]}, given {@code i}.
   */
  private void writeSave(GeneratorAdapter code, int[] live, int pc, IntConsumer load) {
    code.getStatic(signature.owner(), JvmNames.OWN_ROUTINE, JvmNames.ROUTINE);
    code.push(signature.slots.length);
    code.newArray(JvmNames.OBJECT);
    for (int i = 0; i < live.length; i++) {
      code.dup();
      code.push(live[i]);
      load.accept(i);
      SlotAccess.convert(code, signature.slots[live[i]], Representation.OBJECT);
      code.arrayStore(JvmNames.OBJECT);
    }
    code.push(pc);
    code.invokeVirtual(
        JvmNames.CONTEXT,
        JvmNames.method("save", Type.VOID_TYPE, JvmNames.ROUTINE, JvmNames.OBJECTS, Type.INT_TYPE));
    signature.result.pushUnwinding(code);
    code.returnValue();
  }
}
