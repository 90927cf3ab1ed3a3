package lampi.runtime.bytecode;

import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes one operator as a JVM instruction. The code bails out for operands on which that
 * instruction would be wrong, as on an overflow or a division by zero.
 */
final class OperatorWriter {
  private final Routine routine;
  private final SlotAccess slots;
  private final GeneratorAdapter code;
  private final Instruction instruction;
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
    this.representation = UnboxingAnalysis.operandRepresentation(instruction, signature);
    this.otherwise = otherwise;
  }

  void write() {
    for (int operand : instruction.operands()) {
      slots.guard(operand, representation, otherwise);
    }
    switch (instruction.requiredOperator()) {
      case ADD -> add(GeneratorAdapter.ADD, "sumOverflows");
      case SUBTRACT -> add(GeneratorAdapter.SUB, "differenceOverflows");
      case MULTIPLY -> multiply();
      case DIVIDE -> checked(GeneratorAdapter.DIV, "quotientFails");
      case REMAINDER -> checked(GeneratorAdapter.REM, "quotientFails");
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

  /** Adds or subtracts. With a positive literal on the right, one comparison finds an overflow. */
  private void add(int operation, String failure) {
    int[] operands = instruction.operands();
    if (operands[1] < 0 && routine.constant(~operands[1]) instanceof Long term && term > 0) {
      if (operation == GeneratorAdapter.ADD) {
        bailOutIf(operands[0], GeneratorAdapter.GT, Long.MAX_VALUE - term);
      } else {
        bailOutIf(operands[0], GeneratorAdapter.LT, Long.MIN_VALUE + term);
      }
      plain(operation);
    } else {
      checked(operation, failure);
    }
  }

  /** With a positive literal, two comparisons find an overflow far sooner than a second product. */
  private void multiply() {
    int[] operands = instruction.operands();
    for (int i = 0; i < 2; i++) {
      if (operands[i] < 0 && routine.constant(~operands[i]) instanceof Long factor && factor > 0) {
        bailOutIf(operands[1 - i], GeneratorAdapter.GT, Long.MAX_VALUE / factor);
        bailOutIf(operands[1 - i], GeneratorAdapter.LT, Long.MIN_VALUE / factor);
        plain(GeneratorAdapter.MUL);
        return;
      }
    }
    checked(GeneratorAdapter.MUL, "productOverflows");
  }

  private void bailOutIf(int operand, int comparison, long bound) {
    slots.load(operand, representation);
    code.push(bound);
    code.ifCmp(representation.type, comparison, otherwise.label());
  }

  private void loadOperands() {
    for (int operand : instruction.operands()) {
      slots.load(operand, representation);
    }
  }

  private void checked(int operation, String failure) {
    loadOperands();
    code.invokeStatic(
        JvmNames.DATA,
        JvmNames.method(failure, Type.BOOLEAN_TYPE, representation.type, representation.type));
    code.ifZCmp(GeneratorAdapter.NE, otherwise.label());
    plain(operation);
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
