package lampi.checker.bisimulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Event;
import lampi.checker.CheckVerdict;
import lampi.checker.Side;
import lampi.checker.WinningStrategy;
import lampi.checker.Witness;
import lampi.checker.states.Effort;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.ScheduleBuilder;
import lampi.checker.states.StateSpace;
import lampi.checker.states.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Finds a schedule for each side that shows a difference, step by step, so that it can be played on
 * the running processes. The searches for a verdict skip and merge steps, so this one starts
 * afresh.
 */
public final class PlayFinder {
  /**
   * A schedule of one side.
   *
   * @param lacks whether it ends in a state that cannot make the last move. If not, it ends with
   *     that move
   * @param last the last move, or null if that is an internal step
   * @param events empty if no schedule was found within the limits
   */
  public record Play(
      Side side, boolean lacks, @Nullable Action last, Optional<List<Event>> events) {}

  private static final long ALLOWANCE = 50_000_000;

  /** A random walk makes at most so many steps for each action that is wanted. */
  private static final int STEPS_PER_ACTION = 100;

  /** A state after the first so many steps that were asked for. */
  private record Point(Instance state, int done) {}

  private record Visit(Point point, int fresh, @Nullable Transition last, @Nullable Visit before) {}

  private final StateSpace space;
  private final ProcessRelation relation;
  private final Effort effort;

  PlayFinder(StateSpace searched, ProcessRelation relation) {
    this.relation = relation;
    searched.policy.freeze();
    effort = new Effort(searched.effort.limits);
    space = new StateSpace(searched.table, searched.lts, searched.policy, false, effort);
  }

  /** The plays of a trace, or of a strategy when the other side always gives its first reply. */
  public List<Play> of(CheckVerdict.No no) {
    WinningStrategy strategy = no.strategy();
    if (strategy == null) {
      Witness witness = no.witness().orElseThrow();
      List<Optional<Action>> steps = witness.trace().stream().map(Optional::of).toList();
      List<Optional<Action>> before = steps.subList(0, steps.size() - 1);
      return plays(witness.side(), side -> before, witness.trace().get(before.size()), false);
    }
    boolean exact = relation != ProcessRelation.WEAK;
    return plays(
        strategy.last().side(),
        side -> strategy.stepsOf(side).stream().filter(it -> exact || it.isPresent()).toList(),
        strategy.last().action(),
        exact);
  }

  /** A weak trace of at most so many actions, from a random walk of one side. */
  public List<Action> randomTrace(Side side, long seed, int length) {
    List<Action> trace = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(seed);
    Supplier<List<Action>> walk =
        () -> {
          Visit at = new Visit(new Point(space.start(side.ordinal()), 0), 0, null, null);
          for (long steps = 0;
              trace.size() < length && steps < (long) STEPS_PER_ACTION * length;
              steps++) {
            List<Transition> possible =
                Transition.from(space, at.point().state(), Ints.NONE, at.fresh());
            if (possible.isEmpty()) {
              break;
            }
            Transition next = possible.get(random.nextInt(possible.size()));
            Optional.ofNullable(next.action(space.table)).ifPresent(trace::add);
            at = after(at, next, false);
          }
          return trace;
        };
    return effort.run(walk, limit -> trace);
  }

  /** A schedule in which one side has this weak trace. */
  public Play along(Side side, List<Action> trace) {
    List<Optional<Action>> steps = trace.stream().map(Optional::of).toList();
    return new Play(side, false, trace.get(trace.size() - 1), find(side, steps, false, end -> end));
  }

  /** With {@code exact}, the steps list every internal step, and otherwise none. */
  private List<Play> plays(
      Side winner,
      Function<Side, List<Optional<Action>>> steps,
      @Nullable Action last,
      boolean exact) {
    List<Optional<Action>> all = new ArrayList<>(steps.apply(winner));
    all.add(Optional.ofNullable(last));
    Side loser = winner.other();
    boolean weakly = !exact || relation.mayAddSteps(loser);
    return List.of(
        new Play(winner, false, last, find(winner, all, exact, end -> end)),
        new Play(
            loser,
            true,
            last,
            find(loser, steps.apply(loser), exact, end -> lacking(end, last, weakly))));
  }

  /** The ending gives the visit at which a schedule ends, or null if it is not to end here. */
  private Optional<List<Event>> find(
      Side side,
      List<Optional<Action>> steps,
      boolean exact,
      Function<Visit, @Nullable Visit> ending) {
    return effort.run(
        () ->
            Optional.ofNullable(effort.attempt(ALLOWANCE, () -> search(side, steps, exact, ending)))
                .map(end -> ScheduleBuilder.along(space, side.ordinal(), path(end))),
        limit -> Optional.empty());
  }

  private @Nullable Visit search(
      Side side,
      List<Optional<Action>> steps,
      boolean exact,
      Function<Visit, @Nullable Visit> ending) {
    Deque<Visit> todo = new ArrayDeque<>();
    todo.add(new Visit(new Point(space.start(side.ordinal()), 0), 0, null, null));
    Set<Point> seen = new HashSet<>();
    for (Visit visit = todo.poll(); visit != null; visit = todo.poll()) {
      int done = visit.point().done();
      Visit end = done == steps.size() ? ending.apply(visit) : null;
      if (end != null) {
        return end;
      }
      for (Transition next : transitions(visit)) {
        boolean isAsked =
            done < steps.size()
                && steps.get(done).equals(Optional.ofNullable(next.action(space.table)));
        Visit after = after(visit, next, isAsked);
        if ((isAsked || (!exact && next.isTau())) && seen.add(after.point())) {
          todo.add(after);
        }
      }
    }
    return null;
  }

  /**
   * Null if the state has the move. Otherwise the visit itself, or if weakly, a later one at rest.
   */
  private @Nullable Visit lacking(Visit visit, @Nullable Action move, boolean weakly) {
    Deque<Visit> todo = new ArrayDeque<>(List.of(visit));
    Set<Point> seen = new HashSet<>();
    Visit atRest = null;
    for (Visit at = todo.poll(); at != null; at = todo.poll()) {
      List<Transition> all = transitions(at);
      if (all.stream().anyMatch(it -> Objects.equals(it.action(space.table), move))) {
        return null;
      }
      atRest = atRest == null && all.stream().noneMatch(Transition::isTau) ? at : atRest;
      for (Transition next : all) {
        Visit after = after(at, next, false);
        if (weakly && next.isTau() && seen.add(after.point())) {
          todo.add(after);
        }
      }
    }
    return atRest == null ? visit : atRest;
  }

  private List<Transition> transitions(Visit visit) {
    List<Transition> all =
        Transition.from(space, visit.point().state(), Ints.upTo(visit.fresh()), visit.fresh());
    effort.spend(20L * (1 + all.size()));
    return all;
  }

  private static Visit after(Visit visit, Transition next, boolean isAsked) {
    Point point = new Point(next.target(), visit.point().done() + (isAsked ? 1 : 0));
    return new Visit(point, next.freshAfter(visit.fresh()), next, visit);
  }

  private static List<Transition> path(Visit end) {
    Deque<Transition> path = new ArrayDeque<>();
    for (Visit at = end; at != null && at.last() != null; at = at.before()) {
      path.push(at.last());
    }
    return List.copyOf(path);
  }
}
