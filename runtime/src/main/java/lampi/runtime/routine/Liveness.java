package lampi.runtime.routine;

import java.util.BitSet;

/** The slots that a routine may still read, at each of its instructions. */
public final class Liveness {
  static final int LONGEST_ROUTINE = 2000;

  private final Instruction[] code;
  private final BitSet[] before;
  private final int[][] dead;
  private final Bundle.Wait[] waits;

  Liveness(Routine routine) {
    Routine.Body body = routine.body();
    code = body.code();
    before = new BitSet[code.length + 1];
    dead = new int[code.length][];
    waits = new Bundle.Wait[code.length];
    before[code.length] = new BitSet();
    for (int pc = code.length - 1; pc >= 0; pc--) {
      BitSet live = after(pc);
      if (code[pc].kind() == Instruction.Kind.CALL) {
        dead[pc] = deadBeside(live, body);
        waits[pc] = new Bundle.Wait(routine, pc, members(live));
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

  /** The slots that are not live. A fork's is written by a thief, which no instruction shows. */
  private int[] deadBeside(BitSet live, Routine.Body body) {
    BitSet others = (BitSet) live.clone();
    for (Routine.Branch branch : body.branches()) {
      others.set(code[branch.fork()].result());
    }
    others.flip(0, body.slots());
    return members(others);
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

  Bundle.Wait waitAt(int call) {
    return waits[call];
  }

  /** The slots to empty during a call, so that a waiting frame keeps no garbage alive. */
  int[] deadDuring(int call) {
    return dead[call];
  }
}
