package lampi.checker.deadlock;

import java.util.List;
import lampi.calculus.lts.SearchBudget;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.text.Phrases;
import lampi.checker.states.Effort;
import lampi.checker.states.Undecided;

/** Decides whether some schedule of a run ends stuck or goes wrong. */
public final class DeadlockCheck {
  /** The work of the search for a shorter schedule to a fault. */
  private static final long SHORTENING_ALLOWANCE = 50_000_000;

  /** The work of the first search, which makes every step. */
  private static final long FIRST_ALLOWANCE = 200_000;

  private DeadlockCheck() {}

  public static RunVerdict verdict(TransitionSystem system, RunRules rules, Effort effort) {
    TransitionSystem limited = effort.limits.appliedTo(system, effort.limits.newBudget());
    return effort.run(
        () -> decide(new RunSteps(ThreadTable.of(limited, rules.blocking()), rules), effort),
        cause -> RunVerdict.unknown(cause, effort.states()));
  }

  private static RunVerdict decide(RunSteps steps, Effort effort) {
    if (effort.limits.depth() != Long.MAX_VALUE) {
      // Only a full search sees every schedule up to a given length.
      return search(steps, false, effort);
    }
    // The reduced search can follow one thread for ever, so a short full search comes first.
    Effort apart = effort.unlimited();
    RunVerdict soon = apart.attempt(FIRST_ALLOWANCE, () -> search(steps, false, apart));
    return soon != null && soon.schedule() != null ? soon : search(steps, true, effort);
  }

  private static RunVerdict search(RunSteps steps, boolean reduced, Effort effort) {
    ScheduleSearch search = new ScheduleSearch(steps, reduced, effort);
    Schedule found = search.within(effort.limits.depth()).orElse(null);
    if (found != null) {
      Schedule schedule =
          found.fault() == null || !reduced ? found : shortened(steps, found, effort);
      String ending = schedule.fault() == null ? "is stuck" : "goes wrong";
      String length = Phrases.largeCount(schedule.events().size(), "step");
      return new RunVerdict(
          "no", "A run " + ending + " after " + length + ".", search.states(), schedule);
    } else if (search.isCut()) {
      String depth = Phrases.largeCount(effort.limits.depth(), "step");
      return RunVerdict.unknown(
          "Some are longer than " + depth + ". Raise --depth.", search.states());
    }
    String reason =
        "No schedule ends stuck or goes wrong. The search met "
            + Phrases.largeCount(search.states(), "state")
            + ".";
    return new RunVerdict(
        "yes", search.comesToRest() ? reason + steps.noteOnRest : reason, search.states(), null);
  }

  /** The reduced search may have made inert steps that have nothing to do with the fault. */
  private static Schedule shortened(RunSteps steps, Schedule found, Effort effort) {
    Schedule shortest;
    try {
      shortest =
          effort.attempt(
              Math.max(SHORTENING_ALLOWANCE, effort.work()),
              () ->
                  new ScheduleSearch(steps, false, effort)
                      .within(found.events().size())
                      .orElse(found));
    } catch (Undecided | SearchBudget.Exhausted limit) {
      shortest = null;
    }
    return shortest != null
        ? shortest
        : new Schedule(found.events(), found.fault(), List.of(), false);
  }
}
