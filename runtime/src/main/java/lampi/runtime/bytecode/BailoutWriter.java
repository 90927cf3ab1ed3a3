package lampi.runtime.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import lampi.runtime.routine.Liveness;
import lampi.runtime.routine.SavedFrames;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes a routine's bailouts: the exits from its compiled fast path to the interpreter. Each exit
 * saves the live slots, and returns without an answer.
 */
final class BailoutWriter {
  /** One exit. Its code is written only if some instruction asks for its label. */
  final class Exit {
    private final int pc;
    private final boolean waits;
    private @Nullable Label label;

    private Exit(int pc, boolean waits) {
      this.pc = pc;
      this.waits = waits;
    }

    Label label() {
      if (label == null) {
        label = new Label();
        exits.add(this);
      }
      return label;
    }
  }

  private static final Type SAVED = Type.getType(SavedFrames.class);

  private final Signature signature;
  private final Liveness liveness;
  private final SlotAccess slots;
  private final TailCellWriter results;
  private final List<Exit> exits = new ArrayList<>();

  BailoutWriter(Signature signature, SlotAccess slots, TailCellWriter results) {
    this.signature = signature;
    this.liveness = requireNonNull(signature.routine.liveness());
    this.slots = slots;
    this.results = results;
  }

  /** Returns an exit after which the interpreter runs this instruction. */
  Exit before(int pc) {
    return new Exit(pc, false);
  }

  /**
   * Returns an exit for when this call's callee has bailed out. The saved frame waits for the
   * callee's result.
   */
  Exit during(int pc) {
    return new Exit(pc, true);
  }

  /** Writes the exits that were used. Call it after the routine's last instruction is written. */
  void write() {
    for (Exit exit : exits) {
      write(exit);
    }
  }

  private void write(Exit exit) {
    GeneratorAdapter code = slots.code;
    code.mark(exit.label());
    slots.loadContext();
    code.getStatic(signature.owner(), JvmNames.OWN_ROUTINE, JvmNames.ROUTINE);
    code.push(exit.pc);
    String begin = exit.waits ? "saveDuring" : "saveBefore";
    code.invokeVirtual(
        JvmNames.CONTEXT, JvmNames.method(begin, SAVED, JvmNames.ROUTINE, Type.INT_TYPE));
    BitSet live = exit.waits ? liveness.after(exit.pc) : liveness.before(exit.pc);
    int loaded = 0;
    for (int slot = live.nextSetBit(0); slot >= 0; ) {
      slots.load(slot, Representation.OBJECT);
      slot = live.nextSetBit(slot + 1);
      if (++loaded == SavedFrames.MOST_AT_ONCE || slot < 0) {
        Type[] values = new Type[loaded];
        Arrays.fill(values, JvmNames.OBJECT);
        code.invokeVirtual(SAVED, JvmNames.method("with", SAVED, values));
        loaded = 0;
      }
    }
    code.pop();
    signature.result.pushUnwinding(code);
    results.returnValue();
  }
}
