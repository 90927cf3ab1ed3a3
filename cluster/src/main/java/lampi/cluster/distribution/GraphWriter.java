package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Channel;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.EntryPoint;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Frame;
import lampi.runtime.routine.Promise;
import lampi.runtime.routine.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Writes run-time values for {@link GraphReader}, preserving sharing and cycles. A {@link
 * ValueEncoder} writes the data, and this class writes what that takes for names. When a closure, a
 * promise or a fiber is first met, only its kind is written, which <i>announces</i> it. Its
 * contents follow in {@link #finish}. So the writer does not recurse, and a structure may hold a
 * closure that has captured that very structure.
 */
final class GraphWriter {
  enum Tag {
    NOTHING,
    CHANNEL,
    SEEN,
    HOISTED,
    CLOSURE,
    READY,
    PROMISE,
    FIBER
  }

  /** The values hold something that cannot leave this node. */
  static final class NotPortable extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotPortable() {
      super(null, null, false, false);
    }
  }

  /** Stands for an empty slot, since the encoder takes no null. */
  static final Object NOTHING = new Object();

  /** Room for the other fields of a message that carries the result of {@link #pure}. */
  private static final int OTHER_FIELDS = 1024;

  private final MessageWriter out;
  private final ValueEncoder encoder;
  private final BiConsumer<Channel, MessageWriter> channels;
  private final Function<Promise, byte @Nullable []> progress;
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final List<Object> announced = new ArrayList<>();

  /**
   * Creates a writer. For a promise that another node is computing, {@code progress} gives the
   * latest known state of that task; for any other it gives null.
   */
  GraphWriter(
      MessageWriter out,
      BiConsumer<Channel, MessageWriter> channels,
      Function<Promise, byte @Nullable []> progress) {
    this.out = out;
    this.channels = channels;
    this.progress = progress;
    encoder = new ValueEncoder(out, this::writeName);
  }

  /**
   * Encodes a value or a fiber. Throws {@link NotPortable} if it refers to a channel or a thunk,
   * even indirectly.
   */
  static byte[] pure(Object root, Function<Promise, byte @Nullable []> progress) {
    MessageWriter out = new MessageWriter(MessageWriter.LONGEST - OTHER_FIELDS);
    BiConsumer<Channel, MessageWriter> refuse =
        (channel, unused) -> {
          throw new NotPortable();
        };
    GraphWriter graph = new GraphWriter(out, refuse, progress);
    graph.write(root);
    graph.finish();
    return out.done();
  }

  void write(@Nullable Object value) {
    encoder.write(value == null ? NOTHING : value);
  }

  private void writeName(Object value) {
    if (value == NOTHING) {
      tag(Tag.NOTHING);
    } else if (value instanceof Channel channel) {
      channels.accept(channel, tag(Tag.CHANNEL));
    } else {
      Integer seen = numbers.putIfAbsent(value, announced.size());
      if (seen == null) {
        announced.add(value);
        announce(value);
      } else {
        tag(Tag.SEEN).number(seen);
      }
    }
  }

  void writeAll(@Nullable Object[] values) {
    for (Object value : values) {
      write(value);
    }
  }

  private void announce(Object value) {
    if (!(value instanceof Closure closure)) {
      tag(value instanceof Promise ? Tag.PROMISE : Tag.FIBER);
    } else if (closure.entry == EntryPoint.READY) {
      tag(Tag.READY);
    } else if (Closure.isThunk(closure)) {
      throw new NotPortable();
    } else {
      Routine routine = closure.entry.routine();
      tag(routine.only() == closure ? Tag.HOISTED : Tag.CLOSURE).number(routine.index());
    }
  }

  /** Writes the contents of every announced object. */
  void finish() {
    for (int i = 0; i < announced.size(); i++) {
      Object next = announced.get(i);
      if (next instanceof Closure closure) {
        for (int capture = 0; capture < closure.captures(); capture++) {
          write(closure.get(capture));
        }
      } else if (next instanceof Promise promise) {
        fill(promise);
      } else if (next instanceof Fiber fiber) {
        write(fiber.answer);
        out.number(fiber.end);
        fiber.forEachFrame(this::fill);
        out.flag(false);
      }
    }
  }

  private void fill(Promise promise) {
    byte[] elsewhere = progress.apply(promise);
    out.flag(elsewhere != null);
    if (elsewhere == null) {
      write(promise.state());
    } else {
      out.bytes(elsewhere);
    }
  }

  private void fill(Frame frame) {
    out.flag(true).number(frame.routine.index()).number(frame.pc);
    writeAll(frame.slots);
  }

  private MessageWriter tag(Tag tag) {
    return out.number(tag.ordinal());
  }
}
