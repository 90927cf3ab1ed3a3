package lampi.runtime.routine;

import java.util.BitSet;

/** The slots that a routine may still read, at each of its instructions. */
public final class Liveness {
  static final int LONGEST_ROUTINE = 2000;

  private final Instruction[] code;
  private final BitSet[] before;
  private final int[][] dead;

  Liveness(Routine.Body body) {
    code = body.code();
    before = new BitSet[code.length + 1];
    dead = new int[code.length][];
    before[code.length] = new BitSet();
    for (int pc = code.length - 1; pc >= 0; pc--) {
      BitSet live = after(pc);
      if (code[pc].kind() == Instruction.Kind.CALL) {
        dead[pc] = complement(live, body.slots());
      }
      for (int operand : code[pc].operands()) {
        if (operand >= 0) {
          live.set(operand);
        }
      }
      before[pc] = live;
    }
    for (int pc = 0; pc < code.length; pc++) {
      if (dead[pc] != null) {
        dead[pc] = withoutPromises(dead[pc], body);
      }
    }
  }

  private static int[] complement(BitSet live, int slots) {
    int[] others = new int[slots - live.cardinality()];
    for (int i = 0, slot = live.nextClearBit(0); slot < slots; slot = live.nextClearBit(slot + 1)) {
      others[i++] = slot;
    }
    return others;
  }

  /** A fork's slot is written by a thief, which no instruction shows. */
  private int[] withoutPromises(int[] slots, Routine.Body body) {
    BitSet kept = new BitSet();
    for (int slot : slots) {
      kept.set(slot);
    }
    for (Routine.Branch branch : body.branches()) {
      kept.clear(code[branch.fork()].result());
    }
    kept.flip(0, body.slots());
    return complement(kept, body.slots());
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
      case RETURN, TAIL_CALL -> {}
      case JUMP -> live.or(before[instruction.target()]);
      case BRANCH -> {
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

  /** The slots to empty during a call, so that a waiting frame keeps no garbage alive. */
  int[] deadDuring(int call) {
    return dead[call];
  }
}
