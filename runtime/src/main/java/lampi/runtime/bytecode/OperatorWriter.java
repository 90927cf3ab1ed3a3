package lampi.runtime.bytecode;

import java.util.Locale;
import lampi.calculus.data.Lists;
import lampi.calculus.data.Overflow;
import lampi.calculus.syntax.Operator;
import lampi.runtime.routine.GenericOperators;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.Data;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes one operator: as a JVM instruction if its {@link OperandTypes} allow, and otherwise as a
 * call. The code bails out for operands on which that instruction would be wrong, as on an overflow
 * or a division by zero.
 */
final class OperatorWriter {
  private static final Type GENERIC = Type.getType(GenericOperators.class);

  private final Routine routine;
  private final SlotAccess slots;
  private final GeneratorAdapter code;
  private final Instruction instruction;
  private final OperandTypes types;
  private final Representation representation;
  private final BailoutWriter.Exit otherwise;

  OperatorWriter(
      Signature signature,
      SlotAccess slots,
      Instruction instruction,
      BailoutWriter.Exit otherwise) {
    this.routine = signature.routine;
    this.slots = slots;
    this.code = slots.code;
    this.instruction = instruction;
    this.types =
        takesBooleans(instruction, signature)
            ? new OperandTypes(Representation.BOOLEAN, Representation.BOOLEAN)
            : signature.operandTypes(instruction);
    this.representation = types.common();
    this.otherwise = otherwise;
  }

  private static boolean takesBooleans(Instruction it, Signature in) {
    return switch (it.requiredOperator()) {
      case AND, OR -> true;
      case EQUAL, UNEQUAL ->
          in.of(it.operands()[0]) == Representation.BOOLEAN
              && in.of(it.operands()[1]) == Representation.BOOLEAN;
      default -> false;
    };
  }

  void write() {
    if (representation == Representation.OBJECT && instruction.operator() != Operator.CONS) {
      call();
      return;
    }
    for (int i = 0; i < 2; i++) {
      slots.guard(instruction.operands()[i], types.of(i), otherwise);
    }
    switch (instruction.requiredOperator()) {
      case ADD -> add(GeneratorAdapter.ADD, "addExact");
      case SUBTRACT -> add(GeneratorAdapter.SUB, "subtractExact");
      case MULTIPLY -> multiply();
      case DIVIDE -> divide(GeneratorAdapter.DIV);
      case REMAINDER -> divide(GeneratorAdapter.REM);
      case CONS -> cons();
      case APPEND -> call();
      case AND -> plain(GeneratorAdapter.AND);
      case OR -> plain(GeneratorAdapter.OR);
      case EQUAL -> comparison(GeneratorAdapter.EQ);
      case UNEQUAL -> comparison(GeneratorAdapter.NE);
      case LESS -> comparison(GeneratorAdapter.LT);
      case AT_MOST -> comparison(GeneratorAdapter.LE);
      case GREATER -> comparison(GeneratorAdapter.GT);
      case AT_LEAST -> comparison(GeneratorAdapter.GE);
    }
  }

  private void call() {
    Operator operator = instruction.requiredOperator();
    if (operator == Operator.EQUAL || operator == Operator.UNEQUAL) {
      for (int i = 0; i < 2; i++) {
        int operand = instruction.operands()[i];
        if (operand < 0 && Data.isUnique(routine.constant(~operand))) {
          comparePointers(instruction.operands()[1 - i]);
          return;
        }
      }
    }
    loadOperands();
    slots.loadContext();
    code.invokeStatic(
        GENERIC,
        JvmNames.method(
            genericMethod(operator),
            JvmNames.OBJECT,
            JvmNames.OBJECT,
            JvmNames.OBJECT,
            JvmNames.CONTEXT));
    slots.storeUnlessNull(
        instruction.result(),
        operator.isTest() ? Representation.BOOLEAN : Representation.OBJECT,
        otherwise);
  }

  private static String genericMethod(Operator operator) {
    return switch (operator) {
      case AT_MOST -> "atMost";
      case AT_LEAST -> "atLeast";
      default -> operator.name().toLowerCase(Locale.ROOT);
    };
  }

  /** Compares a value with an atom or {@code []}. Only a name cannot be compared with those. */
  private void comparePointers(int value) {
    slots.load(value, Representation.OBJECT);
    code.invokeStatic(
        JvmNames.VALUES, JvmNames.method("isName", Type.BOOLEAN_TYPE, JvmNames.OBJECT));
    code.ifZCmp(GeneratorAdapter.NE, otherwise.label());
    comparison(
        instruction.operator() == Operator.EQUAL ? GeneratorAdapter.EQ : GeneratorAdapter.NE);
  }

  private void cons() {
    slots.load(instruction.operands()[1], Representation.OBJECT);
    code.invokeStatic(
        Type.getType(Lists.class), JvmNames.method("isList", Type.BOOLEAN_TYPE, JvmNames.OBJECT));
    code.ifZCmp(GeneratorAdapter.EQ, otherwise.label());
    slots.boxAhead(instruction.operands());
    code.newInstance(JvmNames.CONS);
    code.dup();
    loadOperands();
    code.invokeConstructor(
        JvmNames.CONS, JvmNames.method("<init>", Type.VOID_TYPE, JvmNames.OBJECT, JvmNames.OBJECT));
    slots.store(instruction.result(), Representation.OBJECT);
  }

  /** The value of an operand that is a positive literal in arithmetic on integers, or else 0. */
  private long positiveLiteral(int operand) {
    return representation == Representation.LONG
            && operand < 0
            && routine.constant(~operand) instanceof Long n
        ? Math.max(0, n)
        : 0;
  }

  /** Adds or subtracts. With a positive literal on the right, one comparison finds an overflow. */
  private void add(int operation, String exactMethod) {
    int[] operands = instruction.operands();
    long term = positiveLiteral(operands[1]);
    if (term > 0) {
      if (operation == GeneratorAdapter.ADD) {
        bailOutIf(operands[0], GeneratorAdapter.GT, Long.MAX_VALUE - term);
      } else {
        bailOutIf(operands[0], GeneratorAdapter.LT, Long.MIN_VALUE + term);
      }
      plain(operation);
    } else {
      exact(exactMethod, operation);
    }
  }

  /** With a positive literal, two comparisons find an overflow, and no handler is needed. */
  private void multiply() {
    int[] operands = instruction.operands();
    for (int i = 0; i < 2; i++) {
      long factor = positiveLiteral(operands[i]);
      if (factor > 0) {
        bailOutIf(operands[1 - i], GeneratorAdapter.GT, Long.MAX_VALUE / factor);
        bailOutIf(operands[1 - i], GeneratorAdapter.LT, Long.MIN_VALUE / factor);
        plain(GeneratorAdapter.MUL);
        return;
      }
    }
    exact("multiplyExact", GeneratorAdapter.MUL);
  }

  /** A division of floats, or by a positive literal, cannot fail. */
  private void divide(int operation) {
    if (representation == Representation.LONG && positiveLiteral(instruction.operands()[1]) == 0) {
      loadOperands();
      code.invokeStatic(
          Type.getType(Overflow.class),
          JvmNames.method("inQuotient", Type.BOOLEAN_TYPE, Type.LONG_TYPE, Type.LONG_TYPE));
      code.ifZCmp(GeneratorAdapter.NE, otherwise.label());
    }
    plain(operation);
  }

  private void bailOutIf(int operand, int comparison, long bound) {
    slots.load(operand, representation);
    code.push(bound);
    code.ifCmp(representation.type, comparison, otherwise.label());
  }

  private void loadOperands() {
    for (int i = 0; i < 2; i++) {
      slots.load(instruction.operands()[i], types.of(i));
      code.cast(types.of(i).type, representation.type);
    }
  }

  /**
   * The JIT turns a method such as {@link Math#addExact} into one instruction and a test of the
   * processor's overflow flag. Its exception is slow, but code that overflows is compiled anew.
   */
  private void exact(String method, int operation) {
    if (representation != Representation.LONG) {
      plain(operation);
      return;
    }
    Label done = code.newLabel();
    loadOperands();
    Label start = code.mark();
    code.invokeStatic(
        Type.getType(Math.class),
        JvmNames.method(method, Type.LONG_TYPE, Type.LONG_TYPE, Type.LONG_TYPE));
    Label end = code.mark();
    code.goTo(done);
    code.catchException(start, end, Type.getType(ArithmeticException.class));
    code.pop();
    code.goTo(otherwise.label());
    code.mark(done);
    slots.store(instruction.result(), representation);
  }

  private void plain(int operation) {
    loadOperands();
    code.math(operation, representation.type);
    slots.store(instruction.result(), representation);
  }

  private void comparison(int mode) {
    Label holds = code.newLabel();
    Label end = code.newLabel();
    loadOperands();
    code.ifCmp(representation.type, mode, holds);
    code.push(false);
    code.goTo(end);
    code.mark(holds);
    code.push(true);
    code.mark(end);
    slots.store(instruction.result(), Representation.BOOLEAN);
  }
}
