package lampi.play;

import lampi.calculus.trace.Ending;
import lampi.calculus.trace.Ending.Reason;
import lampi.runtime.session.Outcome;

/** What the footer of a dump says of an outcome. */
final class Endings {
  private Endings() {}

  static Ending of(Outcome outcome) {
    if (outcome instanceof Outcome.Quiescent quiescent) {
      long threads = quiescent.waiting().stream().mapToLong(Outcome.Waiting::threads).sum();
      return threads == 0
          ? Ending.DONE
          : new Ending(Reason.STUCK, threads + (threads == 1 ? " thread waits" : " threads wait"));
    } else if (outcome instanceof Outcome.Wrong wrong) {
      String place = wrong.span().isKnown() ? wrong.span().place() + ": " : "";
      return new Ending(Reason.WRONG, place + wrong.cause());
    } else if (outcome instanceof Outcome.Lost lost) {
      return new Ending(Reason.FAILED, "lost the node " + lost.node() + ": " + lost.cause());
    } else if (outcome instanceof Outcome.Cancelled) {
      return new Ending(Reason.INTERRUPTED, "");
    }
    return new Ending(
        Reason.LIMIT, outcome instanceof Outcome.OutOfSteps ? "out of steps" : "the heap is full");
  }
}
