package lampi.runtime.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import lampi.calculus.data.Integers;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Unsigned;
import lampi.calculus.syntax.Operator;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Instructions in a row that compute an integer only to reduce it, as in {@code (a * x + c) % m}.
 * Nothing else reads the integers on the way, which may be far larger than the result.
 *
 * @param first the address of the first instruction
 * @param last the address of the remainder or the {@code bitAnd} that reduces
 * @param mask for a run that keeps only some of the lowest 64 bits, those bits
 */
record ModularRun(Form form, int first, int last, long mask) {
  /** How the result can be had from machine words. */
  enum Form {
    /** It ends in a {@code bitAnd} with a literal, so arithmetic that wraps gives the same bits. */
    MASKED,
    /** It ends in a remainder by a power of two, which is a mask where nothing is negative. */
    POWER_OF_TWO,
    /** It is a product, perhaps a sum, and a remainder by any modulus. */
    PRODUCT
  }

  /** The run that ends at this address, if there is one and its integers have outgrown a word. */
  static @Nullable ModularRun endingAt(int last, Signature in) {
    Routine routine = in.routine;
    Instruction it = routine.body().code()[last];
    boolean isRemainder = it.operator() == Operator.REMAINDER;
    if (!(isRemainder || it.primitive() == Primitive.BIT_AND)
        || in.operandTypes(it).common().isNumber()) {
      return null;
    }
    if (isRemainder) {
      int exponent = Integers.exponentOfTwo(literal(it.operands()[1], routine));
      return exponent >= 0 && exponent <= Long.SIZE
          ? wrapping(Form.POWER_OF_TWO, last, Integers.mask(exponent), routine)
          : product(last, routine);
    }
    for (int operand : it.operands()) {
      if (literal(operand, routine) instanceof Number mask && Unsigned.fits(mask)) {
        return wrapping(Form.MASKED, last, mask.longValue(), routine);
      }
    }
    return null;
  }

  /** The value of an operand that is a constant, and otherwise null. */
  private static @Nullable Object literal(int operand, Routine routine) {
    return operand < 0 ? routine.constant(~operand) : null;
  }

  private static ModularRun wrapping(Form form, int last, long mask, Routine routine) {
    Instruction[] code = routine.body().code();
    BitSet read = new BitSet();
    int first = last;
    while (true) {
      for (int operand : code[first].operands()) {
        read.set(Math.max(0, operand));
      }
      if (first == 0
          || !wraps(code[first - 1], form, routine)
          || !read.get(code[first - 1].result())
          || !endsWithin(code[first - 1], last, routine)) {
        return new ModularRun(form, first, last, mask);
      }
      first--;
    }
  }

  /** Whether the lowest 64 bits of the result depend only on those of the operands. */
  private static boolean wraps(Instruction it, Form form, Routine routine) {
    if (it.primitive() == Primitive.SHIFT) {
      return literal(it.operands()[1], routine) instanceof Long by && by >= 0 && by < Long.SIZE;
    }
    return it.operator() == Operator.ADD
        || it.operator() == Operator.MULTIPLY
        || (it.operator() == Operator.SUBTRACT && form == Form.MASKED)
        || (it.kind() == Instruction.Kind.APPLY && it.requiredPrimitive().isBitwise());
  }

  private static @Nullable ModularRun product(int last, Routine routine) {
    Instruction[] code = routine.body().code();
    int first = last - 1;
    if (first < 0
        || !feedsNext(first, last, routine)
        || code[last].operands()[1] == code[first].result()) {
      return null;
    } else if (code[first].operator() == Operator.ADD && first > 0) {
      first--;
    }
    return code[first].operator() == Operator.MULTIPLY
            && feedsNext(first, last, routine)
            && code[last].operands()[1] != code[first].result()
        ? new ModularRun(Form.PRODUCT, first, last, 0)
        : null;
  }

  /**
   * Whether an operator's result is exactly one operand of the next, and is not read after the run.
   */
  private static boolean feedsNext(int pc, int last, Routine routine) {
    Instruction it = routine.body().code()[pc];
    int[] next = routine.body().code()[pc + 1].operands();
    return it.kind() == Instruction.Kind.COMPUTE
        && (next[0] == it.result()) != (next[1] == it.result())
        && endsWithin(it, last, routine);
  }

  private static boolean endsWithin(Instruction it, int last, Routine routine) {
    return !requireNonNull(routine.liveness()).before(last + 1).get(it.result());
  }
}
