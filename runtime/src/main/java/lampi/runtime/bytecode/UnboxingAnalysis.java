package lampi.runtime.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which values compiled code holds unboxed. A parameter is unboxed if it is used in
 * arithmetic and the interpreter has seen only small integers in it, or only floats. That is a
 * guess, so callers check each argument. A result is unboxed if the routine computes it as one kind
 * of number wherever its type is known, and the interpreter has seen it return nothing else. A
 * return of any other value is then checked, and a tail call of an unknown callee bails out.
 *
 * <p>A routine is analysed when it is first compiled, together with those that it calls directly.
 */
final class UnboxingAnalysis {
  private static final Set<Instruction.Kind> MAKERS =
      EnumSet.of(Instruction.Kind.CLOSE, Instruction.Kind.APPLY, Instruction.Kind.COMPUTE);

  private final Map<Routine, Signature> signatures = new HashMap<>();

  /** The signature of a routine, which is analysed now if it has not been. */
  Signature of(Routine routine) {
    if (!signatures.containsKey(routine)) {
      analyse(discover(routine));
    }
    return requireNonNull(signatures.get(routine));
  }

  boolean suitsProfile(Routine routine) {
    Signature signature = signatures.get(routine);
    return signature == null || signature.suitsProfile();
  }

  /** Makes signatures for the routine and for those that it reaches, apart from the known ones. */
  private Set<Signature> discover(Routine first) {
    Set<Signature> found = new LinkedHashSet<>();
    Deque<Routine> todo = new ArrayDeque<>(List.of(first));
    for (Routine routine = todo.poll(); routine != null; routine = todo.poll()) {
      if (!signatures.containsKey(routine)) {
        Signature signature = new Signature(routine);
        signatures.put(routine, signature);
        found.add(signature);
        for (Instruction it : routine.body().code()) {
          if (it.isCall() && it.routine() != null && signature.compilable) {
            todo.add(it.requiredRoutine());
          }
        }
      }
    }
    return found;
  }

  private void analyse(Set<Signature> group) {
    for (Signature caller : group) {
      if (caller.compilable && caller.routine.isCalledDirectly()) {
        caller.result = Representation.UNKNOWN;
      }
      for (Instruction it : caller.routine.body().code()) {
        Signature callee = caller.compilable ? callee(it) : null;
        if (callee != null && group.contains(callee)) {
          callee.callers.add(caller);
        }
      }
    }
    iterateToFixedPoint(group, this::unboxParameters);
    iterateToFixedPoint(group, this::representSlots);
    // What is still unknown is the result of a routine that never returns.
    for (Signature signature : group) {
      signature.result =
          signature.result == Representation.UNKNOWN ? Representation.OBJECT : signature.result;
    }
    iterateToFixedPoint(group, this::representSlots);
  }

  /** Returns the compiled routine that the instruction calls directly, or null if there is none. */
  @Nullable Signature callee(Instruction it) {
    Routine known = it.routine();
    return it.isCall() && known != null && of(known).compilable ? of(known) : null;
  }

  private interface Rule {
    /** Returns whether it changed anything that callers see. */
    boolean apply(Signature signature);
  }

  private static void iterateToFixedPoint(Set<Signature> group, Rule rule) {
    Deque<Signature> worklist = new ArrayDeque<>(group);
    for (Signature next = worklist.poll(); next != null; next = worklist.poll()) {
      if (next.compilable && rule.apply(next)) {
        worklist.addAll(next.callers);
      }
    }
  }

  private boolean unboxParameters(Signature signature) {
    boolean changed = false;
    for (Instruction it : signature.routine.body().code()) {
      for (int i = 0; i < it.operands().length && signature.routine.isCalledDirectly(); i++) {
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
    BitSet made = new BitSet();
    Representation result = signature.result;
    boolean hasUnknownResult = false;
    boolean computesResult = false;
    for (Instruction it : signature.routine.body().code()) {
      Representation value = valueOf(it, signature);
      if (it.kind() == Instruction.Kind.RETURN || it.kind() == Instruction.Kind.TAIL_CALL) {
        if (isUnknownResult(it, signature, made)) {
          hasUnknownResult = true;
        } else {
          result = result.join(value == Representation.BOOLEAN ? Representation.OBJECT : value);
          computesResult |= it.isCall() ? callee(it) != signature : it.operands()[0] >= 0;
        }
      } else if (it.result() != Instruction.NONE && it.kind() != Instruction.Kind.FORK) {
        signature.slots[it.result()] =
            written.get(it.result()) ? signature.slots[it.result()].join(value) : value;
        written.set(it.result());
        made.set(it.result(), MAKERS.contains(it.kind()));
      }
    }
    if (hasUnknownResult && !(computesResult && signature.resultFits(result))) {
      result = Representation.OBJECT;
    }
    signature.guessesResult = hasUnknownResult && result.isNumber();
    boolean changed = result != signature.result;
    signature.result = result;
    return changed;
  }

  /**
   * Whether an instruction that ends a routine may give any value. The routine has made the values
   * of the slots in {@code made} itself.
   */
  private boolean isUnknownResult(Instruction end, Signature in, BitSet made) {
    return end.isCall()
        ? end.routine() == null
        : end.operands()[0] >= 0
            && in.of(end.operands()[0]) == Representation.OBJECT
            && !made.get(end.operands()[0]);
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
