package lampi.play;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import lampi.calculus.trace.RecordedEnding;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Session;
import org.jspecify.annotations.Nullable;

/**
 * Brings a process to rest after each move of a play, and remembers what was lost on the way. A
 * thread that goes wrong or reaches the step limit is dropped, and the play goes on.
 */
final class Settler {
  /** After this many threads have gone wrong in a row, the rest are treated as diverging. */
  private static final int MOST_FAULTS = 100;

  private final Session session;
  private final long steps;
  private List<Outcome.Waiting> waiting = List.of();
  private Outcome.@Nullable Wrong wrong;
  private int wrongAfter;
  private boolean cut;

  /** What ended the run, or null. */
  private @Nullable Outcome failure;

  Settler(Session session, long steps) {
    this.session = session;
    this.steps = steps;
  }

  /** Lets the process run, after so many moves of the play. */
  void settle(int moves) {
    Outcome outcome = session.settle(steps);
    for (int faults = 1; outcome instanceof Outcome.Wrong fault; faults++) {
      wrong = fault;
      wrongAfter = moves;
      outcome = faults < MOST_FAULTS ? session.settle(steps) : new Outcome.OutOfSteps();
    }
    if (outcome instanceof Outcome.Cancelled) {
      throw new CancellationException();
    } else if (outcome instanceof Outcome.OutOfSteps) {
      cut = true;
      session.abandon();
    } else if (outcome instanceof Outcome.Quiescent rest) {
      waiting = rest.waiting();
    } else {
      failure = outcome;
    }
  }

  /** The threads that were stuck when the process last came to rest by itself. */
  List<Outcome.Waiting> waiting() {
    return waiting;
  }

  /** The latest thread that went wrong. */
  Outcome.@Nullable Wrong wrong() {
    return wrong;
  }

  /** How many moves had been made when the latest thread went wrong. */
  int wrongAfter() {
    return wrongAfter;
  }

  /** Whether the step limit has dropped a thread. */
  boolean isCut() {
    return cut;
  }

  /** Whether the runtime has given up, so that no further move is possible. */
  boolean isOver() {
    return failure != null;
  }

  /** Why the runtime gave up, or else the latest thread that went wrong. */
  Optional<Outcome> failure() {
    return Optional.ofNullable(failure != null ? failure : wrong);
  }

  /** What the footer of a dump should say if the play ends now. */
  RecordedEnding ending() {
    RecordedEnding dropped =
        new RecordedEnding(
            RecordedEnding.Reason.LIMIT, "a thread was dropped after " + steps + " steps");
    return failure().map(OutcomeEndings::of).orElse(cut ? dropped : RecordedEnding.DONE);
  }
}
