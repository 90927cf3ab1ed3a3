package lampi.runtime.assembler;

import static lampi.runtime.routine.Instruction.NONE;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Pattern;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Instruction.Kind;

/** Writes the instructions that test a value against a pattern, and binds the pattern's names. */
final class PatternTranslator {
  private final RoutineBuilder builder;
  private final List<Integer> failures = new ArrayList<>();

  private PatternTranslator(RoutineBuilder builder) {
    this.builder = builder;
  }

  /** Gives the addresses of the jumps for when the value does not fit, which the caller patches. */
  static List<Integer> test(RoutineBuilder builder, Pattern pattern, int value) {
    PatternTranslator translator = new PatternTranslator(builder);
    translator.test(pattern, value);
    return translator.failures;
  }

  private void test(Pattern pattern, int value) {
    if (pattern instanceof Pattern.Binder binder) {
      builder.bind(binder.name(), value);
    } else if (pattern instanceof Pattern.Constant it) {
      jumpUnless(Kind.TEST_CONSTANT, NONE, value, builder.constant(it.datum().value()));
    } else if (pattern instanceof Pattern.Compound compound) {
      switch (compound.kind()) {
        case TUPLE ->
            jumpUnless(
                Kind.TEST_TUPLE, NONE, value, builder.constant((long) compound.parts().size()));
        case LIST -> jumpUnless(Kind.TEST_CELL, NONE, value);
        default -> jumpUnless(Kind.TEST_MAP, NONE, value);
      }
      for (int i = 0; i < compound.parts().size(); i++) {
        if (compound.kind() == ValueKind.MAP || !(compound.parts().get(i) instanceof Pattern.Any)) {
          test(compound.parts().get(i), part(compound, value, i));
        }
      }
    }
  }

  private int part(Pattern.Compound compound, int value, int index) {
    int slot = builder.newSlot();
    return switch (compound.kind()) {
      case TUPLE -> builder.emit(Instruction.of(Kind.PART, slot, value).to(index));
      case LIST -> builder.emit(Instruction.of(index == 0 ? Kind.HEAD : Kind.TAIL, slot, value));
      default ->
          jumpUnless(
              Kind.LOOK_UP, slot, value, builder.constant(compound.keys().get(index).value()));
    };
  }

  private int jumpUnless(Kind kind, int result, int... operands) {
    failures.add(builder.address());
    return builder.emit(Instruction.of(kind, result, operands));
  }
}
