package lampi.runtime.machine;

import lampi.calculus.text.Span;
import lampi.calculus.trace.Origin;
import lampi.runtime.code.Node;
import lampi.runtime.routine.Fiber;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** One side of a communication, on its way to a name or waiting there. */
public abstract sealed class Offer implements Work {
  private static final Object[] NO_FRAME = {};

  /** A {@link Channel} or a closure. */
  public final Object subject;

  /** The next in the channel's queue. */
  @Nullable Offer behind;

  private Offer(Object subject) {
    this.subject = subject;
  }

  /** The place to report if the offer is never taken up; null if that leaves nobody stuck. */
  public @Nullable Place stuckAt() {
    return null;
  }

  /** A message, with the thread that waits for it to be received. */
  public static final class Output extends Offer {
    public final Object[] values;
    public final Span span;
    public final boolean fromContext;

    /** Null for a message of the context or of a fiber. */
    public final Node.@Nullable Send prefix;

    public final @Nullable Object[] frame;
    public final @Nullable Origin origin;

    public Output(
        Object subject,
        Object[] values,
        Node.Send prefix,
        @Nullable Object[] frame,
        @Nullable Origin origin) {
      super(subject);
      this.values = values;
      this.span = prefix.place().span();
      this.fromContext = false;
      this.prefix = prefix;
      this.frame = prefix.body() == null ? NO_FRAME : frame;
      this.origin = origin;
    }

    public Output(Object subject, Object[] values, Span span, boolean fromContext) {
      super(subject);
      this.values = values;
      this.span = span;
      this.fromContext = fromContext;
      this.prefix = null;
      this.frame = NO_FRAME;
      this.origin = null;
    }

    /** What the message releases when it is received. */
    public @Nullable Node body() {
      return prefix == null ? null : prefix.body();
    }

    @Override
    public @Nullable Place stuckAt() {
      return prefix != null && prefix.blocks() ? prefix.place() : null;
    }
  }

  /** An input. */
  public static final class Input extends Offer {
    public final Node.Receive prefix;

    /** The frame that it stands in or, if its body has a frame of its own, what it captured. */
    public final @Nullable Object[] frame;

    public final @Nullable Origin origin;

    public Input(
        Object subject, Node.Receive prefix, @Nullable Object[] frame, @Nullable Origin origin) {
      super(subject);
      this.prefix = prefix;
      this.frame = frame;
      this.origin = origin;
    }

    /** The frame for the body. */
    @Nullable Object[] open() {
      Node.Enclosure enclosure = prefix.enclosure();
      return enclosure == null ? frame : enclosure.open(frame);
    }

    @Override
    public @Nullable Place stuckAt() {
      return prefix.blocks() ? prefix.place() : null;
    }
  }

  /** The input of a fiber whose continuation has escaped. */
  public static final class Caller extends Offer {
    final Fiber fiber;
    private final Place call;

    public Caller(Channel subject, Fiber fiber, Place call) {
      super(subject);
      this.fiber = fiber;
      this.call = call;
    }

    @Override
    public Place stuckAt() {
      return call;
    }
  }

  /** The context's choice among the offers that wait at a channel. */
  public static final class Choice extends Offer {
    /** The {@link #index} that has a listening context take every output. */
    public static final int ALL = -1;

    public final int index;

    /** The message for the chosen input, or null to take the chosen output. */
    public final Object @Nullable [] values;

    public Choice(Channel subject, int index, Object @Nullable [] values) {
      super(subject);
      this.index = index;
      this.values = values;
    }
  }
}
