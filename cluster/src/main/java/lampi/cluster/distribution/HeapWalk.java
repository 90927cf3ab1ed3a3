package lampi.cluster.distribution;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import lampi.cluster.codec.IdentityNumbers;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.References;
import lampi.runtime.routine.Fiber;

/** A walk of bounded length over the heap of a run that is at rest, nearest objects first. */
final class HeapWalk {
  /** What an object is taken to weigh. */
  static final int OBJECT_BYTES = 32;

  /** A packed frame, which takes room even if it holds no value. */
  private static final int FRAME_BYTES = 4;

  private static final class LimitReached extends RuntimeException {
    private static final long serialVersionUID = 1;

    LimitReached() {
      super(null, null, false, false);
    }
  }

  private final IdentityNumbers seen = new IdentityNumbers();
  private final Predicate<Object> enters;
  private int read;
  private long bytes;

  /** The walk neither counts nor goes through an object that the predicate refuses. */
  HeapWalk(Predicate<Object> enters) {
    this.enters = enters;
  }

  /**
   * Walks from these roots, but not through what earlier calls have reached. Returns false if it
   * stopped because it had reached more than so many bytes.
   */
  boolean walk(Collection<?> roots, long limit) {
    long end = bytes + limit;
    Consumer<Object> reach =
        it -> {
          reach(it);
          stopBeyond(end);
        };
    read = seen.size();
    try {
      roots.forEach(reach);
      for (; read < seen.size(); read++) {
        if (seen.get(read) instanceof Fiber fiber) {
          fiber.forEachFrame(
              frame -> {
                bytes += FRAME_BYTES;
                stopBeyond(end);
              });
        }
        References.forEach(seen.get(read), reach);
      }
      return true;
    } catch (LimitReached e) {
      return false;
    }
  }

  private void stopBeyond(long end) {
    if (bytes > end) {
      throw new LimitReached();
    }
  }

  private void reach(Object it) {
    if (it instanceof Long || it instanceof Double || it instanceof Boolean) {
      bytes += OBJECT_BYTES / 2;
    } else if (enters.test(it) && seen.numberOf(it) == IdentityNumbers.ABSENT) {
      seen.add(it);
      bytes += OBJECT_BYTES;
      if (it instanceof String text) {
        bytes += text.length();
      } else if (it instanceof BigInteger number) {
        bytes += number.bitLength() / Byte.SIZE;
      }
    } else {
      bytes += Integer.BYTES;
    }
  }

  long bytes() {
    return bytes;
  }

  /** How many objects have been reached. */
  int count() {
    return seen.size();
  }

  /** The channels among the objects that were reached after the first {@code skipped}. */
  List<Channel> channels(int skipped) {
    List<Channel> channels = new ArrayList<>();
    for (int i = skipped; i < seen.size(); i++) {
      if (seen.get(i) instanceof Channel channel) {
        channels.add(channel);
      }
    }
    return channels;
  }
}
