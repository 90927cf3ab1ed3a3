package lampi.context;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import lampi.calculus.text.Phrases;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import org.jspecify.annotations.Nullable;

/**
 * Runs a π process while it sends the messages of a feed.
 *
 * <p>A message is sent when the process has come to rest, so that its answers come in the order of
 * the questions. A process may never rest, so it runs in slices of steps. When a slice runs out and
 * the last message has been taken, the next one is sent too. Each such message halves the slice,
 * until the process rests again.
 */
final class Dialogue {
  /** The slice is halved at most so many times. */
  private static final int MOST_HALVINGS = 9;

  /**
   * A short slice may go wholly to a thread that never waits. So one in this many is a full one, in
   * which all threads have their turn.
   */
  private static final int SLICES_PER_FULL_ONE = 1 << MOST_HALVINGS;

  private final ContextSession session;
  private final PortNames names;
  private final MessageFeed feed;
  private final long fullSlice;
  private final Set<Port> used = new LinkedHashSet<>();

  Dialogue(ContextSession session, PortNames names, MessageFeed feed, long fullSlice) {
    this.session = session;
    this.names = names;
    this.feed = feed;
    this.fullSlice = fullSlice;
  }

  /** Sends every message, and lets the process run to its end. Throws {@link RunHalted}. */
  void run(OutputBuffer out, Consumer<String> notes) throws InterruptedException {
    Outcome.Quiescent end = sendAll(out);
    if (end == null) {
      end = session.run();
    }
    out.flush();
    for (Port channel : used) {
      long left = untaken(channel);
      if (left > 0) {
        String name = Phrases.printable(names.name(channel).text());
        notes.accept(
            "the process did not take " + Phrases.count(left, "message") + " on `" + name + "`");
      }
    }
    if (!end.waiting().isEmpty() && !awaitsInput()) {
      throw new RunHalted(end);
    }
  }

  /** Gives null if the process still moves when the input ends. */
  private Outcome.@Nullable Quiescent sendAll(OutputBuffer out) throws InterruptedException {
    Port last = null;
    long restless = 0;
    for (long slice = fullSlice; ; ) {
      Outcome.Quiescent rest = session.runFor(slice);
      if (rest == null && (!feed.isReady() || (last != null && untaken(last) > 0))) {
        slice = Math.min(fullSlice, 2 * slice);
        continue;
      }
      if (!feed.isReady()) {
        out.flush();
      }
      NamedMessage message = feed.next();
      if (message == null) {
        return rest;
      }
      last = names.port(message.channel());
      used.add(last);
      session.send(last, names.values(message));
      restless = rest == null ? restless + 1 : 0;
      slice =
          fullSlice
              >> (restless % SLICES_PER_FULL_ONE == 0 ? 0 : Math.min(restless, MOST_HALVINGS));
    }
  }

  /** The user's messages that wait at a channel. They have no place in any source. */
  private long untaken(Port channel) {
    return session.inspect(channel).outputs().stream().filter(it -> !it.span().isKnown()).count();
  }

  /** Whether a further message could wake the process, which is then a service and not stuck. */
  private boolean awaitsInput() {
    return names.all().stream().anyMatch(name -> !session.inspect(name).inputs().isEmpty());
  }
}
