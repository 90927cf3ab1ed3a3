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
 * arithmetic and the interpreter has seen only small integers in it. That is a guess, so callers
 * check each argument. A result is unboxed if every return from the routine gives an unboxed
 * integer, which needs no check.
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
          callee.result = Representation.LONG;
        }
      }
    }
    iterateToFixedPoint(this::unboxParameters);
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
    BitSet numbers = new BitSet();
    Instruction[] code = signature.routine.body().code();
    for (Instruction it : code) {
      Signature callee = callee(it);
      for (int i = 0; i < it.operands().length; i++) {
        boolean isNumber =
            it.kind() == Instruction.Kind.COMPUTE
                ? operandRepresentation(it, signature) == Representation.LONG
                : callee != null && i > 0 && callee.parameter(i - 1) == Representation.LONG;
        if (isNumber && it.operands()[i] >= 0) {
          numbers.set(it.operands()[i]);
        }
      }
    }
    boolean changed = false;
    for (int i = 0; i < signature.routine.arity() && !signature.callers.isEmpty(); i++) {
      if (numbers.get(1 + i)
          && !signature.routine.hasSeenNonInteger(i)
          && signature.parameter(i) != Representation.LONG) {
        signature.slots[1 + i] = Representation.LONG;
        changed = true;
      }
    }
    return changed;
  }

  private boolean representSlots(Signature signature) {
    BitSet written = new BitSet();
    boolean returnsLong = true;
    for (Instruction it : signature.routine.body().code()) {
      Representation representation = valueOf(it, signature);
      if (it.kind() == Instruction.Kind.RETURN || it.kind() == Instruction.Kind.TAIL_CALL) {
        returnsLong &= representation == Representation.LONG;
      } else if (it.result() != Instruction.NONE && it.kind() != Instruction.Kind.FORK) {
        boolean clashes =
            written.get(it.result()) && signature.slots[it.result()] != representation;
        signature.slots[it.result()] = clashes ? Representation.OBJECT : representation;
        written.set(it.result());
      }
    }
    boolean changed = !returnsLong && signature.result == Representation.LONG;
    if (changed) {
      signature.result = Representation.OBJECT;
    }
    return changed;
  }

  /** The representation in which an instruction produces its value. */
  Representation valueOf(Instruction it, Signature in) {
    Signature callee = callee(it);
    return switch (it.kind()) {
      case MOVE, JOIN, RETURN -> in.of(it.operands()[0]);
      case COMPUTE ->
          it.requiredOperator().isArithmetic() ? Representation.LONG : Representation.BOOLEAN;
      case IS_DATA, SAME, READY -> Representation.BOOLEAN;
      case PICK -> Representation.LONG;
      default -> callee == null ? Representation.OBJECT : callee.result;
    };
  }

  /** The representation in which the fast path of an operator takes its operands. */
  static Representation operandRepresentation(Instruction it, Signature in) {
    return switch (it.requiredOperator()) {
      case AND, OR -> Representation.BOOLEAN;
      case EQUAL, UNEQUAL ->
          in.of(it.operands()[0]) == Representation.BOOLEAN
                  || in.of(it.operands()[1]) == Representation.BOOLEAN
              ? Representation.BOOLEAN
              : Representation.LONG;
      default -> Representation.LONG;
    };
  }
}
