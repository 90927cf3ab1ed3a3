package lampi.checker.deadlock;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lampi.calculus.lts.Fault;
import lampi.calculus.lts.Stepper;
import lampi.checker.InternalInconsistency;
import lampi.checker.states.Effort;
import lampi.checker.states.Firing;
import lampi.checker.states.Ints;
import lampi.checker.states.ScheduleBuilder;
import lampi.checker.states.StandardForm;
import lampi.checker.states.StateTable;
import org.jspecify.annotations.Nullable;

/**
 * Visits the states of a run breadth first, until one is stuck or wrong. It keeps only each state
 * and the one that it was reached from.
 *
 * <p>A reduced search makes only the inert step of a state that has one. Any schedule to a state of
 * rest can be reordered to begin with that step, so the search still finds a shortest one. If the
 * step leads back to an earlier level, the others are made too, so that a loop hides no fault.
 */
final class ScheduleSearch {
  private static final int NONE = -1;

  private final RunSteps steps;
  private final boolean reduced;

  private final StateTable states;
  private final Ints parents = new Ints();
  private final StandardForm state = new StandardForm();
  private final StandardForm successor = new StandardForm();
  private int levelEnd = 1;
  private int bad = NONE;
  private boolean cut;
  private boolean rests;

  /**
   * False once a step had several firings, so that a level may hold schedules of different lengths.
   */
  private boolean isByLength = true;

  ScheduleSearch(RunSteps steps, boolean reduced, Effort effort) {
    this.steps = steps;
    this.reduced = reduced;

    states = new StateTable(steps.table, effort);
  }

  int states() {
    return states.size();
  }

  /** Whether the search stopped at its depth with states left. */
  boolean isCut() {
    return cut;
  }

  /** Whether it has met a state in which nothing can move. */
  boolean comesToRest() {
    return rests;
  }

  /** A schedule of at most so many steps that ends badly, if there is one. */
  Optional<Schedule> within(long mostSteps) {
    reach(steps.start(), NONE);
    long depth = 0;
    for (int number = 0; number < states.size() && bad == NONE; number++) {
      if (number == levelEnd) {
        levelEnd = states.size();
        depth++;
      }
      states.load(number, state);
      if (!steps.hasAnswered(state)) {
        visit(number, depth < mostSteps);
      }
    }
    return bad == NONE ? Optional.empty() : Optional.of(schedule());
  }

  private void visit(int number, boolean goesOn) {
    Firing inert = reduced && goesOn ? steps.inert(state) : null;
    if (inert != null && reach(steps.after(state, List.of(inert), successor), number) >= levelEnd) {
      return;
    }
    List<List<Firing>> firings = steps.all(state);
    if (firings.isEmpty() ? steps.isStuck(state) : mismatch(firings) != null) {
      bad = number;
    }
    rests |= firings.isEmpty();
    cut |= !goesOn && !firings.isEmpty();
    for (int i = 0; i < firings.size() && goesOn && bad == NONE; i++) {
      isByLength &= firings.get(i).size() == 1;
      reach(steps.after(state, firings.get(i), successor), number);
    }
  }

  private @Nullable Firing mismatch(List<List<Firing>> possible) {
    for (List<Firing> step : possible) {
      Firing firing = step.get(0);
      if (firing.receiver() != Firing.CONTEXT && firing.isMismatch(state)) {
        return firing;
      }
    }
    return null;
  }

  private int reach(StandardForm form, int parent) {
    int number = states.number(form);
    if (number == parents.size()) {
      parents.add(parent);
    }
    bad = RunSteps.isWrong(form) ? number : bad;
    return number;
  }

  private Schedule schedule() {
    Ints path = new Ints();
    for (int at = bad; at != NONE; at = parents.get(at)) {
      path.add(at);
    }
    ScheduleBuilder builder = new ScheduleBuilder(steps.table, 0, states, steps.start());
    states.load(path.pop(), state);
    while (path.size() > 0) {
      int next = path.pop();
      builder.send(stepTo(next), steps.namesAfter.toArray(), successor);
      states.load(next, state);
    }
    Stepper end = builder.stepper();
    Firing mismatch = mismatch(steps.all(state));
    Fault fault = end.fault().orElse(mismatch == null ? null : builder.mismatch(mismatch));
    return new Schedule(
        builder.events(), fault, fault == null ? end.blocked() : List.of(), isByLength);
  }

  /** Leaves the state after the step in {@link #successor}. */
  private List<Firing> stepTo(int target) {
    List<List<Firing>> possible = new ArrayList<>(steps.all(state));
    Optional.ofNullable(steps.inert(state)).ifPresent(inert -> possible.add(0, List.of(inert)));
    for (List<Firing> step : possible) {
      if (states.number(steps.after(state, step, successor)) == target) {
        return step;
      }
    }
    throw new InternalInconsistency("no step leads to the next state of a schedule");
  }
}
