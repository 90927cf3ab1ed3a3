package lampi.runtime.machine;

import lampi.calculus.trace.Origin;
import lampi.runtime.routine.Closure;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * One side of a communication, on its way to a name or waiting there. Millions may wait at once, so
 * only the offers of a traced run have room for an origin.
 */
public sealed class Offer extends ChannelMessage permits Offer.Traced, Branch {
  /** What an output sends, in the form of {@link Messages}. An input has null. */
  public @Nullable Object message;

  /**
   * What the communication releases: a process closure, or a fiber that waits for an answer. An
   * output that releases nothing has null.
   */
  public @Nullable Object next;

  public final Place place;

  /** The next offer in the channel's queue. */
  Offer behind = this;

  Offer(Object subject, @Nullable Object message, @Nullable Object next, Place place) {
    super(subject);
    this.message = message;
    this.next = next;
    this.place = place;
  }

  public static Offer of(
      Object subject,
      @Nullable Object message,
      @Nullable Object next,
      Place place,
      @Nullable Origin origin) {
    return origin == null
        ? new Offer(subject, message, next, place)
        : new Traced(subject, message, next, place, origin);
  }

  public static Offer fromContext(Object subject, Object message) {
    return new Offer(subject, message, null, Place.CONTEXT);
  }

  public @Nullable Origin origin() {
    return null;
  }

  public boolean isOutput() {
    return message != null;
  }

  /** Whether a thread is stuck if this offer is never taken up. */
  public boolean blocks() {
    return next != null && place.blocks();
  }

  /** Whether it is a branch of a choice that is over. */
  public boolean isWithdrawn() {
    return false;
  }

  /** How many values an input takes. */
  public final int arity() {
    return arity(next);
  }

  static int arity(@Nullable Object next) {
    return next instanceof Closure closure ? closure.entry.arity : 1;
  }

  static final class Traced extends Offer {
    private final Origin origin;

    Traced(
        Object subject,
        @Nullable Object message,
        @Nullable Object next,
        Place place,
        Origin origin) {
      super(subject, message, next, place);
      this.origin = origin;
    }

    @Override
    public Origin origin() {
      return origin;
    }
  }
}
