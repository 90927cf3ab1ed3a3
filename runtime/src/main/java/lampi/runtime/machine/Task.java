package lampi.runtime.machine;

import java.util.ArrayDeque;
import java.util.Deque;
import lampi.calculus.trace.Origin;
import lampi.runtime.code.Node;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * A thread to unfold.
 *
 * @param step the number of the step that released it, in a traced run
 * @param ordinal how many names and prefixes the thread has met so far
 * @param rest where it goes on when it has unfolded a constant
 * @param turns null until the thread has been unfolding for long
 */
@SuppressWarnings("ArrayRecordComponent")
public record Task(
    Node node,
    @Nullable Object[] frame,
    long step,
    Origin.Side side,
    int ordinal,
    @Nullable Task rest,
    @Nullable Turns turns)
    implements Work {

  public Task(
      Node node,
      @Nullable Object[] frame,
      long step,
      Origin.Side side,
      int ordinal,
      @Nullable Task rest) {
    this(node, frame, step, side, ordinal, rest, null);
  }

  /** The parts of a thread that take turns to unfold, as {@link Origin} describes. */
  static final class Turns {
    final Deque<Task> waiting = new ArrayDeque<>();

    /** The calls of constants in the current turn. */
    int calls;

    Turns(int calls) {
      this.calls = calls;
    }

    /** Queues what follows each call under way, outermost first, and then this call alone. */
    void end(Node.Unfold call, @Nullable Object[] frame, @Nullable Task rest, Task thread) {
      Deque<Task> outermostFirst = new ArrayDeque<>();
      for (Task outer = rest; outer != null; outer = outer.rest()) {
        outermostFirst.push(outer);
      }
      outermostFirst.forEach(outer -> add(outer.node(), outer.frame(), thread));
      add(call.next(), frame, thread);
      add(new Node.Unfold(call.procedure(), call.arguments(), null), frame, thread);
    }

    private void add(@Nullable Node node, @Nullable Object[] frame, Task thread) {
      if (node != null) {
        waiting.add(new Task(node, frame, thread.step(), thread.side(), 0, null));
      }
    }
  }
}
