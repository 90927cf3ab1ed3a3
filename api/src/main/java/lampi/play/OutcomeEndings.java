package lampi.play;

import lampi.calculus.trace.RecordedEnding;
import lampi.calculus.trace.RecordedEnding.Reason;
import lampi.runtime.session.Outcome;

/** What the footer of a dump says of an outcome. */
final class OutcomeEndings {
  private OutcomeEndings() {}

  static RecordedEnding of(Outcome outcome) {
    if (outcome instanceof Outcome.Quiescent quiescent) {
      long threads = quiescent.waiting().stream().mapToLong(Outcome.Waiting::threads).sum();
      return threads == 0
          ? RecordedEnding.DONE
          : new RecordedEnding(
              Reason.STUCK, threads + (threads == 1 ? " thread waits" : " threads wait"));
    } else if (outcome instanceof Outcome.Wrong wrong) {
      String place = wrong.span().isKnown() ? wrong.span().place() + ": " : "";
      return new RecordedEnding(Reason.WRONG, place + wrong.cause());
    } else if (outcome instanceof Outcome.Lost lost) {
      return new RecordedEnding(
          Reason.FAILED, "lost the node " + lost.node() + ": " + lost.cause());
    } else if (outcome instanceof Outcome.Cancelled) {
      return new RecordedEnding(Reason.INTERRUPTED, "");
    }
    return new RecordedEnding(
        Reason.LIMIT, outcome instanceof Outcome.OutOfSteps ? "out of steps" : "the heap is full");
  }
}
