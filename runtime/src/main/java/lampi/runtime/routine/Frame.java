package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import lampi.runtime.value.Messages;
import org.jspecify.annotations.Nullable;

/**
 * An activation of a routine on the heap. In the terms of the calculus, the frame of a function is
 * the input on a continuation name that has not escaped. Every frame of a fiber but the top one is
 * at a call, and waits for its answer.
 */
public final class Frame implements StackSegment {
  public final Routine routine;
  public final @Nullable Object[] slots;
  public int pc;

  /** A frame at the start of the routine, with all slots empty. */
  public Frame(Routine routine) {
    this(routine, new Object[routine.body().slots()], 0);
  }

  public Frame(Routine routine, @Nullable Object[] slots, int pc) {
    this.routine = routine;
    this.slots = slots;
    this.pc = pc;
  }

  /** A frame at the start of a call. A thunk runs only once, so it lets go of its captures. */
  static Frame of(Routine routine, @Nullable Closure self, Object[] arguments) {
    Frame frame = new Frame(routine);
    frame.slots[0] = self;
    System.arraycopy(arguments, 0, frame.slots, 1, arguments.length);
    int[] captureSlots = routine.body().captureSlots();
    for (int i = 0; self != null && i < captureSlots.length; i++) {
      frame.slots[captureSlots[i]] = self.get(i);
      if (routine.once()) {
        self.set(i, null);
      }
    }
    return frame;
  }

  public Instruction instruction() {
    return routine.body().code()[pc];
  }

  /** Makes the target of the present instruction the next to run, unless the test holds. */
  void jumpUnless(boolean test) {
    pc = test ? pc : instruction().target() - 1;
  }

  Object operand(Instruction instruction, int index) {
    int operand = instruction.operands()[index];
    return operand >= 0 ? requireNonNull(slots[operand]) : routine.constant(~operand);
  }

  Closure closure(Instruction instruction, int index) {
    return (Closure) operand(instruction, index);
  }

  /** The values of the operands from this one on. */
  Object[] operands(Instruction instruction, int first) {
    int count = instruction.operands().length - first;
    Object[] values = count == 0 ? Messages.EMPTY : new Object[count];
    for (int i = 0; i < count; i++) {
      values[i] = operand(instruction, first + i);
    }
    return values;
  }

  /** The operands from this one on, as a message. */
  Object message(Instruction instruction, int first) {
    return instruction.operands().length == first + 1
        ? operand(instruction, first)
        : operands(instruction, first);
  }
}
