package lampi.cluster.distribution;

import java.util.List;
import lampi.calculus.trace.Origin;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.codec.IdentityNumbers;
import lampi.cluster.codec.ValueEncoder;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Branch;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Choice;
import lampi.runtime.machine.ContextMove;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.Task;
import lampi.runtime.machine.TracedThread;
import lampi.runtime.routine.BusyThunk;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.EntryPoint;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Promise;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * Writes threads, offers and values for {@link GraphReader}, preserving sharing and cycles. A
 * {@link ValueEncoder} writes the data, and this class writes what that takes for names. When a
 * channel, a closure, a promise or a fiber is first met, only its kind is written, which
 * <i>announces</i> it. Its contents follow in {@link #finish}. So the writer does not recurse, and
 * a structure may hold a closure that has captured that very structure. A subclass says what is
 * written of a channel.
 */
abstract class GraphWriter {
  enum Tag {
    NOTHING,
    SEEN,
    CHANNEL,
    HOISTED,
    CLOSURE,
    /** A thunk that has been asked, and so has no code any more. */
    ASKED_THUNK,
    PROMISE,
    FIBER
  }

  enum WorkTag {
    OFFER,
    TASK,
    FIBER,
    TRACED_THREAD,
    CHOICE,
    BRANCH,
    CONTEXT_MOVE
  }

  enum ThunkState {
    UNASKED,
    BUSY,
    READY
  }

  /** Stands for an empty slot, since the encoder takes no null. */
  static final Object NOTHING = new Object();

  /** The places that are in no program. Their indices count down from -1. */
  static final List<Place> FIXED_PLACES = List.of(Place.CONTEXT, Place.ANSWER, Place.JOIN);

  final NameDirectory directory;
  final IdentityNumbers announced = new IdentityNumbers();
  MessageWriter out;

  private final ValueEncoder encoder;
  private final IdentityNumbers openChoices = new IdentityNumbers();
  private int filled;

  GraphWriter(NameDirectory directory, MessageWriter out) {
    this.directory = directory;
    this.out = out;
    encoder = new ValueEncoder(out, this::writeName);
  }

  abstract void announce(Channel channel);

  abstract void fill(Channel channel);

  /** Goes on in another message, which may refer to all that has been written. */
  final void continueIn(MessageWriter next) {
    out = next;
    encoder.continueIn(next);
  }

  final void write(@Nullable Object value) {
    encoder.write(value == null ? NOTHING : value);
  }

  final void writeWork(Work work) {
    if (work instanceof Branch branch) {
      tag(WorkTag.BRANCH);
      writeBranch(branch);
    } else if (work instanceof Offer offer) {
      tag(WorkTag.OFFER);
      writeOffer(offer);
    } else if (work instanceof Task task) {
      tag(WorkTag.TASK);
      write(task.code());
      writeMessage(task.message());
    } else if (work instanceof Choice choice) {
      tag(WorkTag.CHOICE);
      writeChoice(choice);
    } else if (work instanceof TracedThread thread) {
      FieldCodec.write(thread.peekOrigin(), tag(WorkTag.TRACED_THREAD));
      out.list(thread.parts, this::writeWork);
    } else if (work instanceof ContextMove move) {
      tag(WorkTag.CONTEXT_MOVE).number(move.index() - (long) ContextMove.ALL);
      write(move.subject());
      writeMessage(move.message());
    } else {
      tag(WorkTag.FIBER);
      write((Fiber) work);
    }
  }

  /** A branch is its position in its choice, which is written where it is first met. */
  private void writeBranch(Branch branch) {
    int number = openChoices.numberOf(branch.choice);
    out.number(number + 1L);
    if (number == IdentityNumbers.ABSENT) {
      openChoices.add(branch.choice);
      writeChoice(branch.choice);
    }
    out.number(branch.choice.branches().indexOf(branch));
  }

  private void writeChoice(Choice choice) {
    writePlace(choice.place);
    out.list(choice.branches(), this::writeOffer);
  }

  private void writeOffer(Offer offer) {
    write(offer.subject());
    writeMessage(offer.message);
    write(offer.next);
    writePlace(offer.place);
    Origin origin = offer.origin();
    out.flag(origin != null);
    if (origin != null) {
      FieldCodec.write(origin, out);
    }
  }

  /** Writes one more than the number of values, or 0 for no message. */
  private void writeMessage(@Nullable Object message) {
    out.number(message == null ? 0 : Messages.length(message) + 1L);
    if (message instanceof Object[] values) {
      for (Object value : values) {
        write(value);
      }
    } else if (message != null) {
      write(message);
    }
  }

  private void writePlace(Place place) {
    out.number(place.index() + (long) FIXED_PLACES.size());
  }

  private void writeName(Object value) {
    // A frame may still hold a choice or a message that it has finished with.
    if (value == NOTHING || value instanceof Choice || value instanceof Object[]) {
      tag(Tag.NOTHING);
      return;
    }
    int seen = announced.numberOf(value);
    if (seen != IdentityNumbers.ABSENT) {
      tag(Tag.SEEN).number(seen);
      return;
    }
    announced.add(value);
    if (value instanceof Channel channel) {
      tag(Tag.CHANNEL);
      announce(channel);
    } else if (value instanceof Closure closure) {
      announceClosure(closure);
    } else {
      tag(value instanceof Promise ? Tag.PROMISE : Tag.FIBER);
    }
  }

  private void announceClosure(Closure closure) {
    if (closure.entry == EntryPoint.READY || closure.entry instanceof BusyThunk) {
      tag(Tag.ASKED_THUNK);
      return;
    }
    Routine routine = closure.entry.routine();
    boolean hoisted = closure.isHoisted();
    tag(hoisted ? Tag.HOISTED : Tag.CLOSURE).number(routine.index());
    if (!hoisted && directory.identifies(routine)) {
      out.number(directory.idOf(closure));
    }
  }

  /** Writes the contents of every object that has been announced since the last call. */
  final void finish() {
    for (; filled < announced.size(); filled++) {
      fill(filled);
    }
  }

  /** Writes the contents of the object with this number. */
  void fill(int number) {
    Object it = announced.get(number);
    if (it instanceof Channel channel) {
      fill(channel);
    } else if (it instanceof Closure closure) {
      fillClosure(closure);
    } else if (it instanceof Promise promise) {
      write(promise.state());
      write(promise.waiter());
    } else {
      fillFiber((Fiber) it);
    }
  }

  private void fillClosure(Closure closure) {
    if (closure.entry instanceof BusyThunk busy) {
      tag(ThunkState.BUSY);
      for (BusyThunk.Waiter it : busy.waiters()) {
        write(it.fiber());
        Place place = it.place();
        out.flag(place != null);
        if (place != null) {
          writePlace(place);
        }
      }
      write(null);
      return;
    }
    if (Closure.isThunk(closure)) {
      tag(closure.entry == EntryPoint.READY ? ThunkState.READY : ThunkState.UNASKED);
    }
    for (int capture = 0; !closure.isHoisted() && capture < closure.captures(); capture++) {
      write(closure.get(capture));
    }
  }

  private void fillFiber(Fiber fiber) {
    write(fiber.destination);
    write(fiber.answer);
    out.number(fiber.end).number(fiber.batches).flag(fiber.batchIsPaid);
    fiber.forEachFrame(
        frame -> {
          out.flag(true).number(frame.routine.index()).number(frame.pc);
          for (Object value : frame.slots) {
            write(value);
          }
        });
    out.flag(false);
  }

  private MessageWriter tag(Enum<?> tag) {
    return out.number(tag.ordinal());
  }
}
