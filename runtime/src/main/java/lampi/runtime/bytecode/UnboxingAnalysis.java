package lampi.runtime.bytecode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which values compiled code holds unboxed. A parameter is unboxed if it is used in
 * arithmetic and the interpreter has seen only small integers in it, or only floats. That is a
 * guess, so callers check each argument. A result is unboxed if every return from the routine gives
 * the same kind of unboxed number, which needs no check.
 */
final class UnboxingAnalysis {
  private final List<Signature> signatures = new ArrayList<>();

  UnboxingAnalysis(List<Routine> routines) {
    for (Routine routine : routines) {
      signatures.add(new Signature(routine));
    }
    for (Signature caller : signatures) {
      for (Instruction it : caller.routine.body().code()) {
        Signature callee = callee(it);
        if (callee != null && caller.compilable) {
          callee.callers.add(caller);
          callee.result = Representation.UNKNOWN;
        }
      }
    }
    iterateToFixedPoint(this::unboxParameters);
    iterateToFixedPoint(this::representSlots);
    // What is still unknown is the result of a routine that never returns.
    for (Signature signature : signatures) {
      signature.result =
          signature.result == Representation.UNKNOWN ? Representation.OBJECT : signature.result;
    }
    iterateToFixedPoint(this::representSlots);
  }

  Signature of(int routine) {
    return signatures.get(routine);
  }

  /** Returns the compiled routine that the instruction calls directly, or null if there is none. */
  @Nullable Signature callee(Instruction it) {
    Routine known = it.routine();
    return it.isCall() && known != null && of(known.index()).compilable ? of(known.index()) : null;
  }

  private interface Rule {
    /** Returns whether it changed anything that callers see. */
    boolean apply(Signature signature);
  }

  private void iterateToFixedPoint(Rule rule) {
    Deque<Signature> worklist = new ArrayDeque<>(signatures);
    for (Signature next = worklist.poll(); next != null; next = worklist.poll()) {
      if (next.compilable && rule.apply(next)) {
        worklist.addAll(next.callers);
      }
    }
  }

  private boolean unboxParameters(Signature signature) {
    boolean changed = false;
    for (Instruction it : signature.routine.body().code()) {
      for (int i = 0; i < it.operands().length && !signature.callers.isEmpty(); i++) {
        int slot = it.operands()[i];
        if (slot > 0 && slot <= signature.routine.arity() && !signature.slots[slot].isNumber()) {
          Representation wanted = wanted(it, i, signature);
          if (wanted.isNumber() && signature.parameterFits(slot - 1, wanted)) {
            signature.slots[slot] = wanted;
            changed = true;
          }
        }
      }
    }
    return changed;
  }

  /** The representation in which an instruction takes one of its operands. */
  private Representation wanted(Instruction it, int index, Signature in) {
    if (OperandTypes.areChosenFor(it)) {
      return in.operandTypes(it).of(index);
    }
    Signature callee = callee(it);
    return callee != null && index > 0 ? callee.parameter(index - 1) : Representation.OBJECT;
  }

  private boolean representSlots(Signature signature) {
    BitSet written = new BitSet();
    Representation result = signature.result;
    for (Instruction it : signature.routine.body().code()) {
      Representation value = valueOf(it, signature);
      if (it.kind() == Instruction.Kind.RETURN || it.kind() == Instruction.Kind.TAIL_CALL) {
        result = result.join(value == Representation.BOOLEAN ? Representation.OBJECT : value);
      } else if (it.result() != Instruction.NONE && it.kind() != Instruction.Kind.FORK) {
        signature.slots[it.result()] =
            written.get(it.result()) ? signature.slots[it.result()].join(value) : value;
        written.set(it.result());
      }
    }
    boolean changed = result != signature.result;
    signature.result = result;
    return changed;
  }

  /** The representation in which an instruction produces its value. */
  Representation valueOf(Instruction it, Signature in) {
    Signature callee = callee(it);
    return switch (it.kind()) {
      case MOVE, JOIN, RETURN -> in.of(it.operands()[0]);
      case COMPUTE ->
          it.requiredOperator().isTest() ? Representation.BOOLEAN : in.operandTypes(it).common();
      case APPLY -> PrimitiveWriter.result(it, in);
      case IS_DATA, SAME, READY -> Representation.BOOLEAN;
      case PICK -> Representation.LONG;
      default -> callee == null ? Representation.OBJECT : callee.result;
    };
  }
}
