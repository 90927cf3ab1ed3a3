package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lampi.cluster.distribution.GraphWriter.Tag;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.runtime.machine.Channel;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.EntryPoint;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Frame;
import lampi.runtime.routine.Promise;
import lampi.runtime.routine.Routine;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link GraphWriter} wrote. Objects are complete only after {@link #finish}. */
final class GraphReader {
  private static final List<Tag> TAGS = List.of(Tag.values());

  /**
   * Limits how deeply the states of stolen tasks may nest. A part of a stolen task can be stolen in
   * turn, but never nearly so often.
   */
  private static final int DEEPEST_NESTING = 200;

  /** A placeholder for the destination of a fiber, until the real one is set. */
  private static final Object NOWHERE = new Object();

  private final MessageReader in;
  private final ValueDecoder decoder;
  private final List<Routine> routines;
  private final Function<MessageReader, Channel> channels;
  private final List<Object> announced = new ArrayList<>();
  private final List<Fiber> fibers = new ArrayList<>();
  private int depth;

  /**
   * The total slots of the frames read so far. Each takes at least a byte, so a total beyond the
   * message's length shows that it is malformed.
   */
  private long slots;

  GraphReader(MessageReader in, List<Routine> routines, Function<MessageReader, Channel> channels) {
    this.in = in;
    this.routines = routines;
    this.channels = channels;
    decoder = new ValueDecoder(in, this::name);
  }

  /** Reads a value that refers to no channel, even indirectly. */
  static Object pureValue(byte[] bytes, List<Routine> routines) {
    GraphReader graph = pure(bytes, routines);
    Object value = graph.value();
    graph.finish();
    return value;
  }

  /**
   * Reads a task. The first fiber is the task itself, whose destination the caller must set. The
   * others compute promises that it refers to.
   */
  static List<Fiber> fibers(byte[] bytes, List<Routine> routines) {
    return pure(bytes, routines).readFibers();
  }

  private static GraphReader pure(byte[] bytes, List<Routine> routines) {
    return new GraphReader(
        new MessageReader(bytes),
        routines,
        in -> {
          throw new MalformedMessage("lent work holds a channel");
        });
  }

  private List<Fiber> readFibers() {
    MalformedMessage.unless(read() instanceof Fiber, "a fiber was expected");
    finish();
    return fibers;
  }

  Object value() {
    Object value = read();
    if (value == null) {
      throw new MalformedMessage("a value is missing");
    }
    return value;
  }

  @Nullable Object read() {
    Object value = decoder.read();
    return value == GraphWriter.NOTHING ? null : value;
  }

  private Object name(boolean inStructure) {
    Object name = name(in.oneOf(TAGS));
    MalformedMessage.unless(
        !inStructure || name instanceof Closure || name instanceof Channel,
        "a structure holds something that is no value");
    return name;
  }

  private Object name(Tag tag) {
    return switch (tag) {
      case NOTHING -> GraphWriter.NOTHING;
      case CHANNEL -> channels.apply(in);
      case SEEN -> in.oneOf(announced);
      case HOISTED -> announce(hoisted(in.oneOf(routines)));
      case CLOSURE -> announce(closure(in.oneOf(routines)));
      case READY -> announce(new Closure(EntryPoint.READY));
      case PROMISE -> announce(new Promise());
      case FIBER -> announce(new Fiber(NOWHERE));
    };
  }

  private static Closure hoisted(Routine routine) {
    Closure only = routine.only();
    if (only == null) {
      throw new MalformedMessage("a handler is not a constant");
    }
    return only;
  }

  private static Closure closure(Routine routine) {
    MalformedMessage.unless(!routine.once(), "a thunk cannot travel");
    return Closure.of(routine.entry(), routine.body().captures());
  }

  private @Nullable Object[] frame(int size) {
    slots += size;
    MalformedMessage.unless(slots <= in.length(), "it is cut short");
    return new Object[size];
  }

  private Object announce(Object object) {
    announced.add(object);
    return object;
  }

  /** Reads the contents of every announced object. They must take up the rest of the message. */
  void finish() {
    for (int i = 0; i < announced.size(); i++) {
      Object next = announced.get(i);
      if (next instanceof Closure closure) {
        for (int capture = 0; capture < closure.captures(); capture++) {
          closure.set(capture, value());
        }
      } else if (next instanceof Promise promise) {
        fill(promise);
      } else if (next instanceof Fiber fiber) {
        fill(fiber);
      }
    }
    in.whole(announced);
  }

  private void fill(@Nullable Object[] frame) {
    for (int slot = 0; slot < frame.length; slot++) {
      frame[slot] = read();
    }
  }

  private void fill(Promise promise) {
    Object state = in.flag() ? nested() : value();
    if (state instanceof Fiber producer) {
      producer.destination = promise;
      promise.expect(producer);
    } else {
      promise.keep(state);
    }
  }

  private Fiber nested() {
    MalformedMessage.unless(depth < DEEPEST_NESTING, "loans are nested too deeply");
    GraphReader inner = pure(in.bytes(Integer.MAX_VALUE), routines);
    inner.depth = depth + 1;
    List<Fiber> more = inner.readFibers();
    fibers.addAll(more);
    return more.get(0);
  }

  private void fill(Fiber fiber) {
    fibers.add(fiber);
    fiber.answer = read();
    fiber.end = in.integer();
    while (in.flag()) {
      fiber.push(activation());
    }
  }

  private Frame activation() {
    Routine routine = in.oneOf(routines);
    int pc = (int) in.atMost(routine.body().code().length - 1L);
    @Nullable Object[] values = frame(routine.body().slots());
    fill(values);
    return new Frame(routine, values, pc);
  }
}
