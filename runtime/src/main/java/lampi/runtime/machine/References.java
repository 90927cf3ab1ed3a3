package lampi.runtime.machine;

import java.util.function.Consumer;
import lampi.calculus.data.Structure;
import lampi.runtime.routine.BusyThunk;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Promise;
import org.jspecify.annotations.Nullable;

/** The edges of a run's heap, for all who walk it while the node is at rest. */
public final class References {
  private References() {}

  /** Gives the reader each value, channel, offer and thread that this one refers to directly. */
  public static void forEach(Object it, Consumer<Object> reader) {
    if (it instanceof Channel channel) {
      for (Offer offer = channel.first(); offer != null; offer = channel.after(offer)) {
        reader.accept(offer);
      }
    } else if (it instanceof Branch branch) {
      reader.accept(branch.choice);
    } else if (it instanceof Offer offer) {
      ofOffer(offer, reader);
    } else if (it instanceof Closure closure) {
      ofClosure(closure, reader);
    } else if (it instanceof Structure structure) {
      each(reader, structure.parts());
    } else if (it instanceof Object[] values) {
      each(reader, values);
    } else if (it instanceof Task task) {
      each(reader, task.code(), task.message());
    } else if (it instanceof Choice choice) {
      choice.branches().forEach(branch -> ofOffer(branch, reader));
    } else if (it instanceof Fiber fiber) {
      each(reader, fiber.destination, fiber.answer);
      fiber.forEachValue(reader);
    } else if (it instanceof Promise promise) {
      each(reader, promise.state(), promise.waiter());
    } else if (it instanceof TracedThread thread) {
      thread.parts.forEach(reader);
    } else if (it instanceof ContextMove move) {
      each(reader, move.subject(), move.message());
    }
  }

  private static void ofOffer(Offer offer, Consumer<Object> reader) {
    each(reader, offer.subject(), offer.message, offer.next);
  }

  private static void ofClosure(Closure closure, Consumer<Object> reader) {
    if (closure.entry instanceof BusyThunk busy) {
      busy.waiters().forEach(waiter -> reader.accept(waiter.fiber()));
      return;
    }
    for (int i = 0; i < closure.captures(); i++) {
      each(reader, closure.get(i));
    }
  }

  private static void each(Consumer<Object> reader, @Nullable Object... values) {
    for (Object value : values) {
      if (value != null) {
        reader.accept(value);
      }
    }
  }
}
