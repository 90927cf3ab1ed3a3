package lampi.runtime.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.Method;

/**
 * Records whether each of a routine's slots, and its result, is boxed or unboxed. {@link
 * UnboxingAnalysis} fills this in.
 */
final class Signature {
  /** A JVM method has at most 255 words of parameters, and a long takes two. */
  static final int MOST_PARAMETERS = 100;

  final Routine routine;
  final boolean compilable;
  final Representation[] slots;

  /** The routines that call this one directly, among those that were analysed together with it. */
  final List<Signature> callers = new ArrayList<>();

  Representation result = Representation.OBJECT;

  /** Whether the result is unboxed on a guess, so that some ways to end the routine bail out. */
  boolean guessesResult;

  /** How each operator takes its operands. It is fixed here, as the profile goes on changing. */
  private final IdentityHashMap<Instruction, OperandTypes> operandTypes = new IdentityHashMap<>(0);

  Signature(Routine routine) {
    this.routine = routine;
    slots = new Representation[routine.body().slots()];
    Arrays.fill(slots, Representation.OBJECT);
    compilable = routine.liveness() != null && routine.arity() <= MOST_PARAMETERS;
    Instruction[] code = routine.body().code();
    for (int pc = 0; pc < code.length; pc++) {
      if (OperandTypes.areChosenFor(code[pc])) {
        operandTypes.put(code[pc], OperandTypes.of(routine, pc));
      }
    }
  }

  OperandTypes operandTypes(Instruction operation) {
    return requireNonNull(operandTypes.get(operation));
  }

  /** Whether the profile has no type on which code with this signature would bail out. */
  boolean suitsProfile() {
    if (guessesResult && !resultFits(result)) {
      return false;
    }
    for (int i = 0; i < routine.arity(); i++) {
      if (!parameterFits(i, parameter(i))) {
        return false;
      }
    }
    Instruction[] code = routine.body().code();
    for (int pc = 0; compilable && pc < code.length; pc++) {
      OperandTypes chosen = operandTypes.get(code[pc]);
      if (chosen != null
          && chosen.common().isNumber()
          && !chosen.equals(OperandTypes.of(routine, pc))) {
        return false;
      }
    }
    return true;
  }

  boolean resultFits(Representation representation) {
    return representation.join(Representation.ofTypes(routine.profile().result()))
        == representation;
  }

  /** Whether a representation holds all that the interpreter has seen in a parameter. */
  boolean parameterFits(int index, Representation representation) {
    return representation.join(Representation.ofTypes(routine.profile().parameter(index)))
        == representation;
  }

  /**
   * Returns whether the routine's code is a static method, as it is if there are known callers or
   * if the arguments come in an array. Otherwise the code is in a method of its entry point.
   */
  boolean isStatic() {
    return routine.isCalledDirectly() || takesArray();
  }

  /** The method of its entry point that runs it. */
  Method entry() {
    return JvmNames.call(routine.arity(), routine.kind() == Routine.Kind.CURRIED);
  }

  boolean takesArray() {
    return JvmNames.takesArray(routine.arity(), routine.kind() == Routine.Kind.CURRIED);
  }

  Representation parameter(int index) {
    return slots[1 + index];
  }

  Representation of(int operand) {
    return operand >= 0 ? slots[operand] : Representation.of(routine.body().constants()[~operand]);
  }

  Type owner() {
    return JvmNames.classOf(routine);
  }

  /** Returns the static method {@code run(closure if needed, parameters, context, depth)}. */
  Method run() {
    List<Type> types = new ArrayList<>();
    if (routine.needsClosure()) {
      types.add(JvmNames.CLOSURE);
    }
    for (int i = 0; i < routine.arity(); i++) {
      types.add(parameter(i).type);
    }
    types.add(JvmNames.CONTEXT);
    types.add(Type.INT_TYPE);
    return new Method("run", result.type, types.toArray(new Type[0]));
  }
}
