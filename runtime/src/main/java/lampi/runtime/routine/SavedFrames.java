package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The frames that have been saved while the JVM's stack unwinds, in the form of {@link
 * PackedFrames}. {@code conf/jvm.options} names this class, which the JVM is not to inline.
 */
public final class SavedFrames {
  /** The most values that one call of {@code with} takes. */
  public static final int MOST_AT_ONCE = 4;

  private static final int USUAL_LENGTH = 256;

  private @Nullable Object[] packed = new Object[USUAL_LENGTH];
  private int length;

  /** Whether a frame may have a parallel branch. */
  private boolean hasBranches;

  SavedFrames() {}

  /** Begins a frame. Its live values must follow, in the order of their slots. */
  SavedFrames begin(Routine routine, int pc, boolean waits) {
    PackedFrames.Layout layout = requireNonNull(routine.liveness()).layout(pc, waits);
    reserve(routine, 1 + layout.live().length);
    return with(layout);
  }

  void add(Frame frame) {
    reserve(frame.routine, 1);
    with(frame);
  }

  private void reserve(Routine routine, int elements) {
    hasBranches |= !routine.body().branches().isEmpty();
    if (length + elements > packed.length) {
      packed = Arrays.copyOf(packed, 2 * (length + elements));
    }
  }

  public SavedFrames with(@Nullable Object a) {
    packed[length++] = a;
    return this;
  }

  public SavedFrames with(Object a, Object b) {
    packed[length++] = a;
    packed[length++] = b;
    return this;
  }

  public SavedFrames with(Object a, Object b, Object c) {
    return with(a, b).with(c);
  }

  public SavedFrames with(Object a, Object b, Object c, Object d) {
    return with(a, b).with(c, d);
  }

  /** Takes the frame, of which there must be just one. */
  Frame takeOnly() {
    Frame frame = PackedFrames.frameAt(packed, 0);
    clear();
    return frame;
  }

  /**
   * Pushes the frames on the fiber. One with a parallel branch is unpacked, so that the branch can
   * be found and given to another worker.
   */
  void moveTo(Fiber fiber) {
    List<StackSegment> segments = new ArrayList<>();
    int from = 0;
    for (int at = 0; hasBranches && at < length; at += PackedFrames.lengthAt(packed, at)) {
      Frame frame = PackedFrames.frameAt(packed, at);
      if (!frame.routine.body().branches().isEmpty()) {
        pack(from, at, segments);
        segments.add(frame);
        from = at + PackedFrames.lengthAt(packed, at);
      }
    }
    pack(from, length, segments);
    for (int i = segments.size() - 1; i >= 0; i--) {
      fiber.push(segments.get(i));
    }
  }

  private void pack(int from, int to, List<StackSegment> segments) {
    if (from < to) {
      segments.add(new PackedFrames(Arrays.copyOfRange(packed, from, to)));
    }
  }

  void clear() {
    if (packed.length > USUAL_LENGTH) {
      packed = new Object[USUAL_LENGTH];
    } else {
      Arrays.fill(packed, 0, length, null);
    }
    length = 0;
    hasBranches = false;
  }
}
