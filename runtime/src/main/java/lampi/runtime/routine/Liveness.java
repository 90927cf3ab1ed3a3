package lampi.runtime.routine;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The slots that a routine may still read, at each of its instructions. */
public final class Liveness {
  /**
   * The most instructions that a compiled routine can have. Each takes at least four bytes of
   * bytecode, so a routine with more would not fit in a JVM method.
   */
  static final int LONGEST_ROUTINE = 16_384;

  private final Routine routine;
  private final Instruction[] code;
  private final BitSet[] before;

  /** For each instruction, the layouts of a frame before it and during it, once they are needed. */
  private final PackedFrames.@Nullable Layout[] layouts;

  Liveness(Routine routine) {
    this.routine = routine;
    code = routine.body().code();
    before = new BitSet[code.length + 1];
    layouts = new PackedFrames.Layout[2 * code.length];
    before[code.length] = new BitSet();
    for (int pc = code.length - 1; pc >= 0; pc--) {
      BitSet live = after(pc);

      for (int operand : code[pc].operands()) {
        if (operand >= 0) {
          live.set(operand);
        }
      }
      before[pc] = live;
    }
  }

  private static int[] members(BitSet slots) {
    int[] members = new int[slots.cardinality()];
    for (int i = 0, slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      members[i++] = slot;
    }
    return members;
  }

  /** The slots read by the instruction or after it. Callers must not change the set. */
  public BitSet before(int pc) {
    return before[pc];
  }

  /** The slots read after the instruction, apart from its result. */
  public BitSet after(int pc) {
    Instruction instruction = code[pc];
    BitSet live = new BitSet();
    switch (instruction.kind()) {
      case RETURN, TAIL_CALL, NO_PATTERN -> {}
      case JUMP -> live.or(before[instruction.target()]);
      case BRANCH,
          TAKE,
          GIVE,
          TEST_CONSTANT,
          TEST_TUPLE,
          TEST_CELL,
          TEST_MAP,
          TEST_SHAPE,
          TEST_ARITY,
          LOOK_UP -> {
        live.or(before[instruction.target()]);
        live.or(before[pc + 1]);
      }
      default -> live.or(before[pc + 1]);
    }
    if (instruction.result() != Instruction.NONE) {
      live.clear(instruction.result());
    }
    return live;
  }

  /** The layout of a frame that is about to run this instruction, or that waits in this call. */
  PackedFrames.Layout layout(int pc, boolean waits) {
    int index = 2 * pc + (waits ? 1 : 0);
    PackedFrames.Layout layout = layouts[index];
    if (layout == null) {
      layout = new PackedFrames.Layout(routine, pc, members(waits ? after(pc) : before(pc)));
      layouts[index] = layout;
    }
    return layout;
  }

  /** Empties the slots that a waiting frame will not read, so that it keeps no garbage alive. */
  void clearDead(Frame frame) {
    BitSet kept = before[frame.pc + 1];
    for (int slot = 0; slot < frame.slots.length; slot++) {
      // A fork's slot is written by the fiber that took the branch, which no instruction shows.
      if (!kept.get(slot) && !(frame.slots[slot] instanceof Promise)) {
        frame.slots[slot] = null;
      }
    }
  }
}
