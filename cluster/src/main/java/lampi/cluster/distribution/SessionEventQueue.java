package lampi.cluster.distribution;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import lampi.cluster.transport.MessageReader;
import lampi.runtime.session.Outcome;

/**
 * The events that the thread driving the client's session has yet to handle. The queue is bounded,
 * so a slow observer slows the run down instead of filling the heap.
 */
final class SessionEventQueue {
  private static final int CAPACITY = 1024;
  private static final Event CANCELLED = new End(new Outcome.Cancelled());

  sealed interface Event {}

  record FromRoot(MessageKind kind, MessageReader fields) implements Event {}

  record Notice(String text) implements Event {}

  /** The run cannot go on. */
  record End(Outcome outcome) implements Event {}

  private final Deque<Event> queue = new ArrayDeque<>();
  private boolean closed;

  synchronized void add(Event event) {
    await(() -> queue.size() < CAPACITY);
    queue.add(event);
    notifyAll();
  }

  synchronized Event take() {
    await(() -> !queue.isEmpty());
    notifyAll();
    return closed ? CANCELLED : queue.remove();
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  private void await(BooleanSupplier condition) {
    try {
      while (!closed && !condition.getAsBoolean()) {
        wait();
      }
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
    }
  }
}
