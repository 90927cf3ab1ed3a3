package lampi.runtime.code;

import lampi.calculus.text.Span;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * One construct of a compiled process. Parallel composition has no node of its own: each node links
 * to the next that its thread reaches in the same frame, and null ends the thread.
 */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Node {
  /** Makes new names. */
  record Restrict(NewName[] names, @Nullable Node next) implements Node {}

  /**
   * A restricted name.
   *
   * @param served whether a replicated input has it as its subject
   */
  record NewName(int slot, String hint, boolean served) {}

  /** An input or an output. */
  sealed interface Prefix extends Node {
    Place place();

    /** What the prefix guards. */
    @Nullable Node body();

    /** Whether a thread that is left waiting here is stuck, rather than idle. */
    boolean blocks();
  }

  /** An output. */
  record Send(
      Operand channel, Operand[] values, @Nullable Node body, Place place, @Nullable Node next)
      implements Prefix {
    @Override
    public boolean blocks() {
      return body != null;
    }
  }

  /**
   * An input.
   *
   * @param enclosure null if the body runs in the frame that the input stands in
   * @param target where the input leads, in the body's frame, if it is a link
   */
  record Receive(
      Operand channel,
      int[] parameters,
      @Nullable Node body,
      boolean replicated,
      boolean blocks,
      @Nullable Enclosure enclosure,
      @Nullable Operand target,
      Place place,
      @Nullable Node next)
      implements Prefix {}

  /** How to make a handler's frame: its size, and the slots that the captured values go to. */
  record Enclosure(Operand[] captures, int[] slots, int size) {
    public @Nullable Object[] open(@Nullable Object[] captured) {
      @Nullable Object[] frame = new Object[size];
      for (int i = 0; i < slots.length; i++) {
        frame[slots[i]] = captured[i];
      }
      return frame;
    }
  }

  /** A conditional. Both sides lead on to what stands beside it. */
  record Branch(Operand condition, @Nullable Node consequent, @Nullable Node alternative, Span span)
      implements Node {}

  /** The use of a constant. */
  record Unfold(Procedure procedure, Operand[] arguments, @Nullable Node next) implements Node {}

  /** Fills these slots with closures, which the routine makes from its inputs. */
  record Install(Routine routine, Operand[] inputs, int[] slots, @Nullable Node next)
      implements Node {}

  /** Starts a fiber that sends the routine's answer to a name. */
  record Evaluate(Routine routine, Operand[] inputs, Operand destination, @Nullable Node next)
      implements Node {}

  /** The code of the main process or of a constant, whose parameters are its first slots. */
  final class Procedure {
    @Nullable Node body;
    int size;

    public @Nullable Node body() {
      return body;
    }

    public int size() {
      return size;
    }
  }
}
