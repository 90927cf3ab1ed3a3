package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Frames deep in a stack, packed into one array: for each, where it waits, and then its live
 * values. Millions of frames as objects would take ten times the room, and keep the collector busy.
 */
final class PackedFrames implements StackSegment {
  /** A call at which frames wait, and the slots that they will need afterwards. */
  @SuppressWarnings("ArrayRecordComponent")
  record Wait(Routine routine, int pc, int[] live) {}

  private final @Nullable Object[] packed;

  /** Packs these frames, each of which must satisfy {@link #accepts}. */
  PackedFrames(List<Frame> frames) {
    List<@Nullable Object> values = new ArrayList<>(2 * frames.size());
    for (Frame frame : frames) {
      Wait wait = requireNonNull(frame.routine.liveness()).waitAt(frame.pc);
      values.add(wait);
      for (int slot : wait.live()) {
        values.add(frame.slots[slot]);
      }
    }
    packed = values.toArray();
  }

  /**
   * Whether a waiting frame may be packed. A frame with a parallel branch must stay unpacked, so
   * that the branch can be found and given to another worker.
   */
  static boolean accepts(Frame frame) {
    return frame.routine.body().branches().isEmpty();
  }

  /** Makes the frames again, bottom first. */
  void unpack(Consumer<Frame> frames) {
    for (int at = 0; at < packed.length; ) {
      Wait wait = (Wait) requireNonNull(packed[at++]);
      @Nullable Object[] slots = new Object[wait.routine().body().slots()];
      for (int slot : wait.live()) {
        slots[slot] = packed[at++];
      }
      frames.accept(new Frame(wait.routine(), slots, wait.pc()));
    }
  }
}
