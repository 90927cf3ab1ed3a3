package lampi.context;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lampi.calculus.text.Span;
import lampi.runtime.session.Message;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.PendingOffers;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.Statistics;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/**
 * The context's side of a session: the names at which it listens, and the steps that it allows.
 * While {@link Session#settle} lets the process run, the listeners are called on the runtime's
 * threads, and may answer at once. At all other times, only the thread that drives the run may use
 * this object.
 */
public final class ContextSession {
  private final Session session;
  private final long maxSteps;
  private final Map<Port, Consumer<Message>> listeners = new HashMap<>();
  private Consumer<Message> otherwise = message -> {};
  private boolean started;

  /** The steps up to the end of the last slice that ran out. Not every step is a communication. */
  private long spentInSlices;

  private volatile @Nullable Statistics beforeReadBack;

  public ContextSession(Session session, long maxSteps) {
    this.session = session;
    this.maxSteps = maxSteps;
  }

  /** Hands a message to the listener at its channel. */
  public void received(Message message) {
    listeners.getOrDefault(message.channel(), otherwise).accept(message);
  }

  /** The statistics of the run, without the steps of read-back. */
  public Statistics statistics() {
    Statistics frozen = beforeReadBack;
    return frozen == null ? session.statistics() : frozen;
  }

  public boolean isReadingBack() {
    return beforeReadBack != null;
  }

  /** The steps so far, those of read-back included. */
  public long steps() {
    return session.statistics().communications();
  }

  /** Starts read-back. Later steps are left out of the statistics and the dump. */
  void beginReadBack() {
    beforeReadBack = session.statistics();
  }

  /**
   * Runs until nothing can move. Throws {@link RunHalted} if the run ends in any other way, as when
   * it uses up its steps.
   */
  Outcome.Quiescent run() {
    return requireNonNull(runFor(Long.MAX_VALUE));
  }

  /** As {@link #run}, but gives null if the process still moves after so many steps. */
  Outcome.@Nullable Quiescent runFor(long slice) {
    boolean whole = !started || maxSteps == Long.MAX_VALUE;
    started = true;
    long left = whole ? maxSteps : Math.max(0, maxSteps - Math.max(steps(), spentInSlices));
    Outcome outcome = session.settle(Math.min(slice, left));
    if (outcome instanceof Outcome.Quiescent quiescent) {
      return quiescent;
    } else if (outcome instanceof Outcome.OutOfSteps && slice < left) {
      spentInSlices = maxSteps - left + slice;
      return null;
    }
    throw new RunHalted(outcome);
  }

  /**
   * Runs for at most this many steps. If the limit is reached or a thread goes wrong, drops the
   * threads that are still moving.
   */
  Outcome attempt(long steps) {
    Outcome outcome = session.settle(Math.min(steps, maxSteps));
    if (outcome instanceof Outcome.Cancelled || outcome instanceof Outcome.Lost) {
      throw new RunHalted(outcome);
    }
    if (outcome instanceof Outcome.OutOfSteps || outcome instanceof Outcome.Wrong) {
      session.abandon();
    }
    return outcome;
  }

  Port free(String text) {
    return session.free(text);
  }

  Port fresh() {
    return session.fresh();
  }

  PendingOffers inspect(Port channel) {
    return session.inspect(channel);
  }

  Port follow(Port name) {
    return session.follow(name);
  }

  /** Sets a listener for every message on this name, and returns the name. */
  Port serve(Port name, Consumer<Message> listener) {
    listeners.put(name, listener);
    return name;
  }

  /** Listens at every name that has no listener of its own. */
  void serveOtherNames(Consumer<Message> listener) {
    otherwise = listener;
  }

  /** Makes a name a continuation, which is forgotten once it has had its value. */
  Port once(Port name, Consumer<Value> listener) {
    return serve(
        name,
        message -> {
          listeners.remove(name);
          listener.accept(message.values().get(0));
        });
  }

  /** Makes a name a variable of a lazy encoding, which gives this value whenever it is asked. */
  Port trigger(Port name, Value value) {
    return serve(name, demand -> send(port(demand, 0), value));
  }

  /** Sends to the process, or straight to the context's own listener if the name has one. */
  void send(Port channel, Value... values) {
    Consumer<Message> own = listeners.get(channel);
    if (own == null) {
      session.send(channel, List.of(values));
    } else {
      own.accept(new Message(channel, List.of(values), Span.NONE, ""));
    }
  }

  /**
   * The name at a position of a message where the encodings always put a continuation or a trigger.
   */
  static Port port(Message message, int position) {
    return (Port) message.values().get(position);
  }
}
