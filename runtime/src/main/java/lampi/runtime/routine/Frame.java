package lampi.runtime.routine;

import org.jspecify.annotations.Nullable;

/**
 * An activation of a routine on the heap: the input on a continuation name that has not escaped.
 * Every frame of a fiber but the top one is at a call, and waits for its answer.
 */
public final class Frame implements Layer {
  public final Routine routine;
  public final @Nullable Object[] slots;
  public int pc;

  public Frame(Routine routine, @Nullable Object[] slots, int pc) {
    this.routine = routine;
    this.slots = slots;
    this.pc = pc;
  }

  public Instruction instruction() {
    return routine.body().code()[pc];
  }
}
