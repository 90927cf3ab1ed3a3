package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.codec.ValueDecoder;
import lampi.cluster.distribution.GraphWriter.Tag;
import lampi.cluster.distribution.GraphWriter.ThunkState;
import lampi.cluster.distribution.GraphWriter.WorkTag;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.runtime.machine.Branch;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Choice;
import lampi.runtime.machine.ContextMove;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RunState;
import lampi.runtime.machine.Task;
import lampi.runtime.machine.TracedThread;
import lampi.runtime.routine.BusyThunk;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.EntryPoint;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Frame;
import lampi.runtime.routine.Promise;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link GraphWriter} wrote. Objects are complete only after {@link #finish}. */
abstract class GraphReader {
  private static final List<Tag> TAGS = List.of(Tag.values());
  private static final List<WorkTag> WORK_TAGS = List.of(WorkTag.values());
  private static final List<ThunkState> THUNK_STATES = List.of(ThunkState.values());

  final NameDirectory directory;
  final List<Object> announced = new ArrayList<>();
  MessageReader in;

  private final RunState state;
  private final List<Routine> routines;
  private final ValueDecoder decoder;
  private final List<Choice> openChoices = new ArrayList<>();
  private int filled;

  /** The slots of the frames read from this message. Each takes at least a byte of it. */
  private long slots;

  GraphReader(NameDirectory directory, MessageReader in) {
    this.directory = directory;
    this.in = in;
    state = directory.state;
    routines = state.executable.routines().all();
    decoder = new ValueDecoder(in, this::name);
  }

  abstract Channel channel();

  abstract void fill(Channel channel);

  final void continueIn(MessageReader next) {
    in = next;
    slots = 0;
    decoder.continueIn(next);
  }

  final @Nullable Object read() {
    Object value = decoder.read();
    return value == GraphWriter.NOTHING ? null : value;
  }

  final <T> T read(Class<T> type) {
    Object value = read();
    if (!type.isInstance(value)) {
      throw new MalformedMessage("a value is missing, or of the wrong kind");
    }
    return type.cast(value);
  }

  final Work work() {
    return work(in.oneOf(WORK_TAGS));
  }

  private Work work(WorkTag tag) {
    return switch (tag) {
      case OFFER -> offer();
      case TASK -> new Task(read(Closure.class), message());
      case FIBER -> read(Fiber.class);
      case TRACED_THREAD -> tracedThread();
      case CHOICE -> choice();
      case BRANCH -> branch();
      case CONTEXT_MOVE -> {
        int index = in.integer() + ContextMove.ALL;
        yield new ContextMove(read(Channel.class), index, optionalMessage());
      }
    };
  }

  private TracedThread tracedThread() {
    TracedThread thread = new TracedThread(FieldCodec.origin(in));
    for (int left = in.integer(); left > 0; left--) {
      WorkTag tag = in.oneOf(WORK_TAGS);
      MalformedMessage.unless(tag == WorkTag.TASK || tag == WorkTag.FIBER, "a part is no thread");
      thread.parts.add(work(tag));
    }
    return thread;
  }

  private Branch branch() {
    int number = (int) in.atMost(openChoices.size());
    if (number == 0) {
      openChoices.add(choice());
      number = openChoices.size();
    }
    Choice choice = openChoices.get(number - 1);
    choice.share();
    return in.oneOf(choice.branches());
  }

  private Choice choice() {
    Choice choice = state.newChoice(place());
    List<Offer> offers = in.list(this::offer);
    for (int i = offers.size() - 1; i >= 0; i--) {
      Offer it = offers.get(i);
      MalformedMessage.unless(
          it.place.choice() != null && !(it.next instanceof Fiber),
          "a branch is no prefix of a choice");
      choice.add(
          new Branch(choice, it.subject(), it.message, (Closure) it.next, it.place, it.origin()));
    }
    return choice;
  }

  private Offer offer() {
    Object subject = read(Object.class);
    Object message = optionalMessage();
    Object next = read();
    MalformedMessage.unless(isName(subject), "an offer is on no name");
    MalformedMessage.unless(
        next instanceof Closure closure
            ? closure.entry.isProcess
            : message == null ? next instanceof Fiber : next == null,
        "a prefix is followed by something that is no process");
    return Offer.of(subject, message, next, place(), in.flag() ? FieldCodec.origin(in) : null);
  }

  private Object message() {
    Object message = optionalMessage();
    if (message == null) {
      throw new MalformedMessage("a message is missing");
    }
    return message;
  }

  private @Nullable Object optionalMessage() {
    int length = (int) in.atMost(in.length()) - 1;
    if (length < 0) {
      return null;
    } else if (length == 1) {
      return read(Object.class);
    }
    Object[] values = new Object[length];
    Arrays.setAll(values, i -> read(Object.class));
    return values;
  }

  private Place place() {
    List<Place> fixed = GraphWriter.FIXED_PLACES;
    List<Place> places = state.executable.places();
    int index = (int) in.atMost(places.size() + fixed.size() - 1L) - fixed.size();
    return index < 0 ? fixed.get(~index) : places.get(index);
  }

  private static boolean isName(Object value) {
    return value instanceof Closure || value instanceof Channel;
  }

  private Object name(boolean inStructure) {
    Object name =
        switch (in.oneOf(TAGS)) {
          case NOTHING -> GraphWriter.NOTHING;
          case SEEN -> in.oneOf(announced);
          case CHANNEL -> announce(channel());
          case HOISTED -> announce(hoisted(in.oneOf(routines)));
          case CLOSURE -> announce(closure(in.oneOf(routines)));
          case ASKED_THUNK -> announce(new Closure(EntryPoint.READY));
          case PROMISE -> announce(new Promise());
          case FIBER -> announce(new Fiber(null));
        };
    MalformedMessage.unless(
        !inStructure || isName(name), "a structure holds something that is no value");
    return name;
  }

  private static Closure hoisted(Routine routine) {
    Closure only = routine.only();
    if (only == null) {
      throw new MalformedMessage("a handler is not a constant");
    }
    return only;
  }

  private Closure closure(Routine routine) {
    Closure made = Closure.of(routine.entry(), routine.body().captures());
    return directory.identifies(routine) ? directory.function(in.count(), made) : made;
  }

  private Object announce(Object object) {
    announced.add(object);
    return object;
  }

  /** Reads the contents of every new object. They must take up the rest of the message. */
  final void finish() {
    for (; filled < announced.size(); filled++) {
      refill(announced.get(filled));
    }
    in.whole(announced);
  }

  /** Reads the contents of an object, in place of any that it has. */
  final void refill(Object it) {
    if (it instanceof Channel channel) {
      fill(channel);
    } else if (it instanceof Closure closure) {
      if (Closure.isThunk(closure)) {
        fillThunk(closure);
      } else {
        fillCaptures(closure);
      }
    } else if (it instanceof Promise promise) {
      fillPromise(promise);
    } else {
      fillFiber((Fiber) it);
    }
  }

  private void fillCaptures(Closure closure) {
    for (int capture = 0; !closure.isHoisted() && capture < closure.captures(); capture++) {
      closure.set(capture, read(Object.class));
    }
  }

  private void fillThunk(Closure thunk) {
    ThunkState asked = in.oneOf(THUNK_STATES);
    int captures = thunk.entry instanceof BusyThunk ? 0 : thunk.captures();
    if (asked == ThunkState.UNASKED) {
      MalformedMessage.unless(!(thunk.entry instanceof BusyThunk), "a thunk has no code");
      fillCaptures(thunk);
      return;
    }
    for (int capture = 0; capture < Math.max(2, captures); capture++) {
      thunk.set(capture, null);
    }
    if (asked == ThunkState.READY) {
      thunk.entry = EntryPoint.READY;
      thunk.a = read(Object.class);
      return;
    }
    BusyThunk busy = BusyThunk.UNAWAITED;
    while (read() instanceof Fiber waiter) {
      busy = busy.with(waiter, in.flag() ? place() : null);
    }
    thunk.entry = busy;
  }

  private void fillPromise(Promise promise) {
    Object progress = read(Object.class);
    if (progress instanceof Fiber producer) {
      promise.expect(producer);
    } else {
      promise.keep(progress);
    }
    if (read() instanceof Fiber waiter) {
      promise.await(waiter);
    }
  }

  private void fillFiber(Fiber fiber) {
    fiber.destination = read();
    fiber.answer = read();
    fiber.end = in.integer();
    fiber.batches = in.integer();
    fiber.batchIsPaid = in.flag();
    fiber.clear();
    while (in.flag()) {
      Routine routine = in.oneOf(routines);
      int pc = (int) in.atMost(routine.body().code().length - 1L);
      slots += routine.body().slots();
      MalformedMessage.unless(slots <= in.length(), "it is cut short");
      @Nullable Object[] values = new Object[routine.body().slots()];
      for (int slot = 0; slot < values.length; slot++) {
        values[slot] = read();
      }
      fiber.push(new Frame(routine, values, pc));
    }
  }
}
