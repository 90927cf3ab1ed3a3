package lampi.runtime.machine;

import java.util.ArrayDeque;
import java.util.Deque;
import lampi.calculus.trace.Origin;
import lampi.runtime.value.Work;

/**
 * A thread of a traced run. It numbers its names and prefixes as {@link Origin} says, so its parts
 * take their turns one after another, and never run side by side.
 */
public final class TracedThread implements Work {
  /** The tasks and fibers that have yet to run, in the order of their turns. */
  public final Deque<Work> parts = new ArrayDeque<>(1);

  private Origin next;

  /** A thread without parts, whose next name or prefix gets this origin. */
  public TracedThread(Origin next) {
    this.next = next;
  }

  public Origin peekOrigin() {
    return next;
  }

  Origin nextOrigin() {
    Origin origin = next;
    next = new Origin(origin.step(), origin.side(), origin.ordinal() + 1);
    return origin;
  }
}
