package lampi.runtime.routine;

import java.util.BitSet;

/** The slots that a routine may still read, at each of its instructions. */
public final class Liveness {
  /**
   * The most instructions that a compiled routine can have. Each takes at least four bytes of
   * bytecode, so a routine with more would not fit in a JVM method.
   */
  static final int LONGEST_ROUTINE = 16_384;

  private final Instruction[] code;
  private final BitSet[] before;
  private final PackedFrames.Wait[] waits;

  Liveness(Routine routine) {
    Routine.Body body = routine.body();
    code = body.code();
    before = new BitSet[code.length + 1];
    waits = new PackedFrames.Wait[code.length];
    before[code.length] = new BitSet();
    for (int pc = code.length - 1; pc >= 0; pc--) {
      BitSet live = after(pc);
      if (code[pc].kind() == Instruction.Kind.CALL) {
        waits[pc] = new PackedFrames.Wait(routine, pc, members(live));
      }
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
      case BRANCH, TAKE, GIVE, TEST_CONSTANT, TEST_TUPLE, TEST_CELL, TEST_MAP, LOOK_UP -> {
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

  PackedFrames.Wait waitAt(int call) {
    return waits[call];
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
