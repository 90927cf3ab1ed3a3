package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Frames of a stack, packed into one array with the innermost first. Each is its {@link Layout} and
 * then its live values, or else a whole {@link Frame}. Millions of frames as objects would take ten
 * times the room, and keep the collector busy.
 */
final class PackedFrames implements StackSegment {
  /** Where a frame stands, and the slots that it will need from there on. */
  @SuppressWarnings("ArrayRecordComponent")
  record Layout(Routine routine, int pc, int[] live) {}

  private final @Nullable Object[] packed;
  private int start;

  PackedFrames(@Nullable Object[] packed) {
    this.packed = packed;
  }

  /** The number of elements that the frame at this index takes. */
  static int lengthAt(@Nullable Object[] packed, int at) {
    return packed[at] instanceof Layout layout ? 1 + layout.live().length : 1;
  }

  static Frame frameAt(@Nullable Object[] packed, int at) {
    if (!(packed[at] instanceof Layout layout)) {
      return (Frame) requireNonNull(packed[at]);
    }
    Frame frame = new Frame(layout.routine());
    frame.pc = layout.pc();
    int next = at + 1;
    for (int slot : layout.live()) {
      frame.slots[slot] = packed[next++];
    }
    return frame;
  }

  boolean isEmpty() {
    return start == packed.length;
  }

  /** Takes the innermost frame. */
  Frame pop() {
    Frame frame = frameAt(packed, start);
    for (int end = start + lengthAt(packed, start); start < end; start++) {
      packed[start] = null;
    }
    return frame;
  }

  /** Passes each frame to the reader, outermost first. */
  void forEach(Consumer<Frame> reader) {
    BitSet starts = new BitSet(packed.length);
    for (int at = start; at < packed.length; at += lengthAt(packed, at)) {
      starts.set(at);
    }
    for (int at = starts.length() - 1; at >= 0; at = starts.previousSetBit(at - 1)) {
      reader.accept(frameAt(packed, at));
    }
  }
}
