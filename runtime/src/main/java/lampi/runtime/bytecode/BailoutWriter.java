package lampi.runtime.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import lampi.runtime.routine.ExecutionContext;
import lampi.runtime.routine.Liveness;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * The ways out of a routine's fast path. Each saves the frame through a method of its own, so that
 * the routine stays short enough for the JVM to inline.
 */
final class BailoutWriter {
  /** One way out, which is written only if some code asks for its label. */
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
  private final RoutineClassWriter home;
  private final List<Exit> exits = new ArrayList<>();

  BailoutWriter(Signature signature, SlotAccess slots, RoutineClassWriter home) {
    this.signature = signature;
    this.liveness = requireNonNull(signature.routine.liveness());
    this.slots = slots;
    this.home = home;
  }

  /** The exit that has the interpreter run this instruction. */
  Exit before(int pc) {
    return new Exit(pc, liveness.before(pc));
  }

  /** The exit for when this call's callee is unwinding. The frame will wait for its answer. */
  Exit during(int pc) {
    return new Exit(pc, liveness.after(pc));
  }

  /** Writes the exits that the code, which is complete, jumps to. */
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
    GeneratorAdapter code = home.method(Opcodes.ACC_STATIC, save);
    code.loadArg(live.length);
    writeSave(code, live, exit.pc, code::loadArg);
    code.endMethod();
  }

  /** Saves the frame to the context on the stack. {@code load} pushes the live slot of an index. */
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
    if (signature.result == Representation.LONG) {
      code.push(ExecutionContext.MAYBE_UNWINDING);
    } else {
      code.visitInsn(Opcodes.ACONST_NULL);
    }
    code.returnValue();
  }
}
