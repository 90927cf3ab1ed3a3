package lampi.runtime.assembler;

import java.util.List;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.compiler.ir.Code;
import lampi.runtime.routine.Instruction;

/** Writes the instructions for an expression, and gives the operand that holds its value. */
final class OperandTranslator implements Expression.Visitor<Integer> {
  private final RoutineBuilder builder;

  OperandTranslator(RoutineBuilder builder) {
    this.builder = builder;
  }

  /**
   * Translates the values, and returns an array of their operands. The array begins with {@code
   * reserved} extra elements, which the caller fills in.
   */
  int[] after(int reserved, List<Expression> values) {
    int[] operands = new int[reserved + values.size()];
    for (int i = 0; i < values.size(); i++) {
      operands[reserved + i] = values.get(i).accept(this);
    }
    return operands;
  }

  /** The operand that says whether a match holds. */
  int holds(Code.Match match) {
    int left = match.left().accept(this);
    int right = match.right().accept(this);
    int same = builder.emit(Instruction.of(Instruction.Kind.SAME, builder.newSlot(), left, right));
    return match.equal()
        ? same
        : builder.emit(
            Instruction.of(
                    Instruction.Kind.COMPUTE, builder.newSlot(), same, builder.constant(false))
                .by(Operator.EQUAL));
  }

  @Override
  public Integer name(Name name) {
    return builder.operand(name);
  }

  @Override
  public Integer datum(Datum datum) {
    return builder.constant(datum.value());
  }

  @Override
  public Integer operation(Expression.Operation it) {
    int left = it.left().accept(this);
    int right = it.right().accept(this);
    Instruction compute = Instruction.of(Instruction.Kind.COMPUTE, builder.newSlot(), left, right);
    return builder.emit(compute.by(it.operator()).at(it.span()));
  }

  @Override
  public Integer builtin(Expression.Builtin call) {
    int[] arguments = after(0, call.arguments());
    Instruction apply = Instruction.of(Instruction.Kind.APPLY, builder.newSlot(), arguments);
    return builder.emit(apply.by(call.primitive()).at(call.span()));
  }

  @Override
  public Integer isData(Expression.IsData test) {
    int name = name(test.name());
    return builder.emit(Instruction.of(Instruction.Kind.IS_DATA, builder.newSlot(), name));
  }
}
