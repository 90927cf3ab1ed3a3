package lampi.runtime.assembler;

import java.util.HashMap;
import java.util.Map;
import lampi.runtime.routine.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * The subject of a {@code case}, or a part of it that some pattern reaches. All the arms share it,
 * and with it the slot that holds it.
 */
final class Part {
  final int operand;

  /** The part that it is read from, or null if its operand always holds it. */
  final @Nullable Part whole;

  /** The instruction that reads it from the whole. */
  final @Nullable Instruction read;

  /** The parts of this part, by the test that shows them to be there and by their index. */
  final Map<Long, Part> parts = new HashMap<>(0);

  /** The tests of this part, by their kind and their constant. */
  final Map<Long, PatternTest> tests = new HashMap<>(0);

  /** A part that needs no reading. */
  Part(int operand) {
    this.operand = operand;
    whole = null;
    read = null;
  }

  Part(Part whole, Instruction read) {
    operand = read.result();
    this.whole = whole;
    this.read = read;
  }
}
