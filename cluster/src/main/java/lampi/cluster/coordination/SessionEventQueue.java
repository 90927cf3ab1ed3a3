package lampi.cluster.coordination;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import lampi.cluster.protocol.NodeReport;
import lampi.runtime.session.Outcome;

/**
 * The events that the thread driving the client's session has yet to handle. The run is paused
 * while that thread is behind, so a slow observer slows the run down instead of filling the heap.
 */
public class SessionEventQueue {
  private static final int MOST_WAITING = 2;
  private static final Event CANCELLED = new End(new Outcome.Cancelled());

  sealed interface Event {}

  /** Events of the nodes that a snapshot now covers. */
  record Released(List<NodeReport.Event> events) implements Event {}

  /** The request is carried out. Only a settle reads the outcome and the steps that are left. */
  record Done(Outcome outcome, long stepsLeft) implements Event {}

  record Notice(String text) implements Event {}

  /** The run cannot go on. */
  record End(Outcome outcome) implements Event {}

  private final Deque<Event> queue = new ArrayDeque<>();
  private boolean closed;

  final synchronized void add(Event event) {
    queue.add(event);
    notifyAll();
  }

  final synchronized boolean isBacklogged() {
    return queue.size() > MOST_WAITING;
  }

  final synchronized Event take() {
    await(() -> closed || !queue.isEmpty());
    return closed ? CANCELLED : queue.remove();
  }

  public final synchronized void close() {
    closed = true;
    notifyAll();
  }

  /** A simulation lets its time pass here. */
  protected synchronized void await(BooleanSupplier condition) {
    try {
      while (!condition.getAsBoolean()) {
        wait();
      }
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
    }
  }
}
