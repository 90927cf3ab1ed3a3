package lampi.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lampi.calculus.lts.SearchBudget;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.lts.WeakState;
import lampi.calculus.trace.Action;
import org.jspecify.annotations.Nullable;

/**
 * Compares the weak ground traces of two processes, shortest first. Both systems are deterministic
 * on visible actions, so it walks pairs of states, and it has seen all when no new pair comes.
 */
public final class TraceCheck {
  /** A higher limit on steps or on pairs raises the budget too. */
  private static final long USUAL_LIMIT = 20_000;

  /** A verdict lists at most this many of the actions that the other side can do instead. */
  private static final int MOST_LISTED = 20;

  /** A trace, from its last action backwards. */
  private record ReversedTrace(Action last, @Nullable ReversedTrace before, int length) {}

  private record Visit(WeakState left, WeakState right, @Nullable ReversedTrace reversed) {
    int depth() {
      return reversed == null ? 0 : reversed.length();
    }
  }

  private final boolean bothWays;
  private final CheckLimits limits;
  private final Deque<Visit> visits = new ArrayDeque<>();
  private final Set<String> seen = new HashSet<>();
  private CheckVerdict.@Nullable Unknown unknown;

  /** All traces of this length have been compared. */
  private int compared;

  private TraceCheck(boolean bothWays, CheckLimits limits) {
    this.bothWays = bothWays;
    this.limits = limits;
  }

  /**
   * Whether every trace of the left is one of the right, and with {@code bothWays} the converse.
   */
  public static CheckVerdict verdict(
      TransitionSystem left, TransitionSystem right, boolean bothWays, CheckLimits limits) {
    TraceCheck check = new TraceCheck(bothWays, limits);
    SearchBudget budget =
        SearchBudget.forLimit(Math.max(limits.steps(), limits.pairs()), USUAL_LIMIT);
    try {
      WeakState first = left.withSteps(limits.steps()).withBudget(budget).initial();
      WeakState second = right.withSteps(limits.steps()).withBudget(budget).initial();
      return check.from(new Visit(first, second, null));
    } catch (SearchBudget.Exhausted exhausted) {
      return check.unknown(
          check.compared,
          "The states are too large to go on. Raise --max-pairs, which allows more work.");
    }
  }

  private CheckVerdict from(Visit start) {
    CheckVerdict difference = arrive(start);
    while (difference == null && !visits.isEmpty()) {
      difference = leave(visits.remove());
    }
    if (difference != null) {
      return difference;
    }
    String claim =
        bothWays
            ? "The processes have the same traces."
            : "Every trace of the left is a trace of the right.";
    return unknown != null
        ? unknown
        : new CheckVerdict.Yes(
            claim + " No pair of states is left out of " + seen.size() + ".", seen.size());
  }

  /** Follows each action that both sides have, unless that leads to a difference. */
  private @Nullable CheckVerdict leave(Visit visit) {
    compared = visit.depth() + 1;
    for (Action action : visit.left().actionsToFollow(visit.right())) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CheckInterrupted(
            unknown == null ? visit.depth() : Math.min(visit.depth(), unknown.depth()));
      }
      if (seen.size() >= limits.pairs()) {
        unknown(
            visit.depth() + 1,
            limits.pairs() + " pairs of states were not all. Raise --max-pairs.");
        return null;
      }
      Optional<WeakState> right = visit.right().after(action);
      if (right.isPresent()) {
        ReversedTrace reversed = new ReversedTrace(action, visit.reversed(), visit.depth() + 1);
        CheckVerdict difference =
            arrive(new Visit(visit.left().after(action).orElseThrow(), right.get(), reversed));
        if (difference != null) {
          return difference;
        }
      }
    }
    return null;
  }

  /** Compares the next actions of a pair, and queues it if it is new. */
  private @Nullable CheckVerdict arrive(Visit visit) {
    WeakState left = visit.left();
    WeakState right = visit.right();
    if (!seen.add(WeakState.key(left, right) + left.isCut() + right.isCut())) {
      noteGaps(visit);
      return null;
    }
    if (visit.depth() < limits.depth()) {
      for (Side side : bothWays ? List.of(Side.values()) : List.of(Side.LEFT)) {
        WeakState other = side.other().of(left, right);
        List<Action> extra = new ArrayList<>(side.of(left, right).actions());
        extra.removeAll(new HashSet<>(other.actions()));
        if (!extra.isEmpty() && !other.isCut()) {
          return no(
              side, new ReversedTrace(extra.get(0), visit.reversed(), visit.depth() + 1), other);
        }
      }
    }
    noteGaps(visit);
    if (visit.depth() + 1 < limits.depth()) {
      visits.add(visit);
    } else if (!left.actions().isEmpty() || (bothWays && !right.actions().isEmpty())) {
      unknown(limits.depth(), "Longer ones remain. Raise --depth, or compare λ-terms --by trees.");
    }
    return null;
  }

  private void noteGaps(Visit visit) {
    for (Side side : Side.values()) {
      WeakState state = side.of(visit.left(), visit.right());
      if (state.isCut()) {
        unknown(
            visit.depth(),
            "Then the "
                + side
                + " makes "
                + limits.steps()
                + " internal steps and is not done."
                + " Raise --max-steps.");
      }
      state
          .undecidedMatch()
          .ifPresent(
              match ->
                  unknown(
                      visit.depth(),
                      "Then the "
                          + side
                          + " compares what it received at "
                          + match.place()
                          + ", and the search does not send every value that could match."));
      state
          .fault()
          .ifPresent(
              fault ->
                  unknown(
                      visit.depth(),
                      "Then the "
                          + side
                          + " goes wrong when the context sends only names: "
                          + fault));
    }
  }

  /**
   * Records a reason why the verdict is unknown, and gives the one at the smallest depth so far.
   */
  private CheckVerdict unknown(int depth, String cause) {
    if (unknown == null || depth < unknown.depth()) {
      unknown =
          new CheckVerdict.Unknown("The traces agree to length " + depth + ". " + cause, depth);
    }
    return unknown;
  }

  private static CheckVerdict no(Side side, ReversedTrace end, WeakState other) {
    List<Action> trace = new ArrayList<>();
    for (ReversedTrace reversed = end; reversed != null; reversed = reversed.before()) {
      trace.add(reversed.last());
    }
    Collections.reverse(trace);

    List<Action> possible = other.actions();
    List<String> instead = possible.stream().limit(MOST_LISTED).map(Action::toString).toList();
    int more = possible.size() - instead.size();
    String reason =
        "The traces differ: the "
            + side
            + " can do "
            + end.last()
            + " where the "
            + side.other()
            + " can do "
            + (instead.isEmpty() ? "nothing" : "only " + String.join(" or ", instead))
            + (more > 0 ? " or " + more + " more." : ".");
    return new CheckVerdict.No(reason, List.of(), Optional.of(Witness.ofProcess(side, trace)));
  }
}
