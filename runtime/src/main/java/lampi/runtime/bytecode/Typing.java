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
 * Chooses which values go unboxed. A parameter does if it reaches arithmetic and the interpreter
 * has seen only small integers there; that is a guess, which callers check. A result does if every
 * way out of the routine gives an unboxed integer; that is certain.
 */
final class Typing {
  private final List<Signature> signatures = new ArrayList<>();

  Typing(List<Routine> routines) {
    for (Routine routine : routines) {
      signatures.add(new Signature(routine));
    }
    for (Signature caller : signatures) {
      for (Instruction it : caller.routine.body().code()) {
        Signature callee = callee(it);
        if (callee != null && caller.compilable) {
          callee.callers.add(caller);
          callee.result = Shape.LONG;
        }
      }
    }
    settle(this::unboxParameters);
    settle(this::shapeSlots);
  }

  Signature of(int routine) {
    return signatures.get(routine);
  }

  /** The compiled routine that an instruction calls by name, if it does. */
  @Nullable Signature callee(Instruction it) {
    Routine known = it.routine();
    boolean calls = it.kind() == Instruction.Kind.CALL || it.kind() == Instruction.Kind.TAIL_CALL;
    return calls && known != null && of(known.index()).compilable ? of(known.index()) : null;
  }

  private interface Rule {
    /** Returns whether it changed anything that callers see. */
    boolean apply(Signature signature);
  }

  private void settle(Rule rule) {
    Deque<Signature> unsettled = new ArrayDeque<>(signatures);
    for (Signature next = unsettled.poll(); next != null; next = unsettled.poll()) {
      if (next.compilable && rule.apply(next)) {
        unsettled.addAll(next.callers);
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
                ? operandShape(it, signature) == Shape.LONG
                : callee != null && i > 0 && callee.parameter(i - 1) == Shape.LONG;
        if (isNumber && it.operands()[i] >= 0) {
          numbers.set(it.operands()[i]);
        }
      }
    }
    boolean changed = false;
    for (int i = 0; i < signature.routine.arity() && !signature.callers.isEmpty(); i++) {
      if (numbers.get(1 + i)
          && !signature.routine.hasSeenNonInteger(i)
          && signature.parameter(i) != Shape.LONG) {
        signature.slots[1 + i] = Shape.LONG;
        changed = true;
      }
    }
    return changed;
  }

  private boolean shapeSlots(Signature signature) {
    BitSet written = new BitSet();
    boolean returnsLong = true;
    for (Instruction it : signature.routine.body().code()) {
      Shape shape = valueOf(it, signature);
      if (it.kind() == Instruction.Kind.RETURN || it.kind() == Instruction.Kind.TAIL_CALL) {
        returnsLong &= shape == Shape.LONG;
      } else if (it.result() != Instruction.NONE && it.kind() != Instruction.Kind.FORK) {
        boolean clashes = written.get(it.result()) && signature.slots[it.result()] != shape;
        signature.slots[it.result()] = clashes ? Shape.OBJECT : shape;
        written.set(it.result());
      }
    }
    boolean changed = !returnsLong && signature.result == Shape.LONG;
    if (changed) {
      signature.result = Shape.OBJECT;
    }
    return changed;
  }

  /** The shape in which an instruction produces its value. */
  Shape valueOf(Instruction it, Signature in) {
    Signature callee = callee(it);
    return switch (it.kind()) {
      case MOVE, JOIN, RETURN -> in.of(it.operands()[0]);
      case COMPUTE -> it.requiredOperator().isArithmetic() ? Shape.LONG : Shape.BOOLEAN;
      case IS_DATA -> Shape.BOOLEAN;
      default -> callee == null ? Shape.OBJECT : callee.result;
    };
  }

  /** The shape in which the fast path of an operator takes its operands. */
  static Shape operandShape(Instruction it, Signature in) {
    return switch (it.requiredOperator()) {
      case AND, OR -> Shape.BOOLEAN;
      case EQUAL, UNEQUAL ->
          in.of(it.operands()[0]) == Shape.BOOLEAN || in.of(it.operands()[1]) == Shape.BOOLEAN
              ? Shape.BOOLEAN
              : Shape.LONG;
      default -> Shape.LONG;
    };
  }
}
