package lampi.runtime.machine;

import java.util.ArrayDeque;
import java.util.Deque;
import lampi.calculus.trace.Origin;
import lampi.runtime.value.Work;

/**
 * A thread of a traced run. It numbers its names and prefixes as {@link Origin} says, so its parts
 * take their turns one after another, and never run side by side.
 */
final class TracedThread implements Work {
  /** The tasks and fibers that have yet to run, in the order of their turns. */
  final Deque<Work> parts = new ArrayDeque<>(1);

  private final long step;
  private final Origin.Side side;
  private int ordinal;

  /** The thread that this step released. */
  TracedThread(Task task, long step, Origin.Side side) {
    parts.add(task);
    this.step = step;
    this.side = side;
  }

  Origin nextOrigin() {
    return new Origin(step, side, ordinal++);
  }
}
