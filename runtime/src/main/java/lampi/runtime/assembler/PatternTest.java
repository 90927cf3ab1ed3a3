package lampi.runtime.assembler;

import lampi.calculus.syntax.Pattern;
import lampi.runtime.routine.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * One question about a part of the subject of a {@code case}, which several arms may ask.
 *
 * @param number its index among the tests of the {@code case}
 * @param instruction the instruction that jumps if the test fails, without its target
 * @param constant the value that the part must fit, if that is the question
 */
record PatternTest(int number, Part part, Instruction instruction, @Nullable Object constant) {
  /** Whether another test must fail where this one has passed. */
  boolean excludes(PatternTest other) {
    if (number == other.number || part != other.part || asksForKey() || other.asksForKey()) {
      return false;
    }
    // Two constants that differ may fit one value, as 1 and 1.0 do.
    return constant == null
        || other.constant == null
        || !Pattern.Constant.fits(constant, other.constant);
  }

  private boolean asksForKey() {
    return instruction.kind() == Instruction.Kind.LOOK_UP;
  }
}
