package lampi.play;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import lampi.calculus.lts.Replay;
import lampi.calculus.trace.Action;

/** Two ways to drive a {@link ContextPlayer}: at random, and along a given trace. */
public final class PlayStrategies {
  /** The most runs in which other threads are tried for the actions of one trace. */
  private static final int MOST_ATTEMPTS = 200;

  private PlayStrategies() {}

  /**
   * Performs {@code length} actions, or fewer if no more is possible. A seed always makes the same
   * choices.
   */
  public static void atRandom(ContextPlayer player, long seed, int length) {
    SplittableRandom random = new SplittableRandom(seed);
    while (player.trace().size() < length) {
      List<Action> actions = player.actions();
      if (actions.isEmpty() || !player.perform(choose(actions, random))) {
        return;
      }
    }
  }

  /**
   * Favours outputs and the newest names. A uniform choice would start many calls and finish none.
   */
  private static Action choose(List<Action> actions, SplittableRandom random) {
    int outputs = (int) actions.stream().filter(Action::isOutput).count();
    int inputs = actions.size() - outputs;
    if (outputs > 0 && (inputs == 0 || random.nextInt(4) > 0)) {
      return actions.get(random.nextInt(outputs));
    }
    int newest = random.nextBoolean() ? Math.min(2, inputs) : inputs;
    return actions.get(actions.size() - 1 - random.nextInt(newest));
  }

  /**
   * Whether the running process performs a trace. Where several threads offer the same action the
   * oldest is tried first, and the others in new runs. The last run made is the one that went
   * furthest. A refusal by a process that makes internal choices holds only of these runs.
   *
   * @param start starts a new run each time; this method closes them
   */
  public static Replay along(List<Action> trace, Supplier<ContextPlayer> start) {
    List<Integer> choices = new ArrayList<>();
    Attempt best = attempt(trace, choices, start);
    Attempt last = best;
    boolean conclusive = last.conclusive();
    for (int attempts = 1; best.done() < trace.size() && last.next(choices); attempts++) {
      if (attempts == MOST_ATTEMPTS) {
        conclusive = false;
        break;
      }
      last = attempt(trace, choices, start);
      conclusive &= last.conclusive();
      best = last.done() > best.done() ? last : best;
    }
    if (best.done() == trace.size()) {
      return new Replay.Accepted();
    }
    if (!best.choices().equals(last.choices())) {
      attempt(trace, best.choices(), start);
    }
    return conclusive
        ? new Replay.Refused(best.done(), best.possible())
        : new Replay.Unknown(best.done());
  }

  /**
   * One run. For each action done, it has which thread was chosen and how many offered the action.
   */
  private record Attempt(
      List<Integer> choices, List<Integer> ways, List<Action> possible, boolean conclusive) {
    int done() {
      return ways.size();
    }

    /** Puts the next untried choices in the list, unless there are none. */
    boolean next(List<Integer> next) {
      for (int i = done() - 1; i >= 0; i--) {
        if (choices.get(i) + 1 < ways.get(i)) {
          next.clear();
          next.addAll(choices.subList(0, i));
          next.add(choices.get(i) + 1);
          return true;
        }
      }
      return false;
    }
  }

  private static Attempt attempt(
      List<Action> trace, List<Integer> first, Supplier<ContextPlayer> start) {
    List<Integer> choices = new ArrayList<>();
    List<Integer> ways = new ArrayList<>();
    try (ContextPlayer player = start.get()) {
      for (Action action : trace) {
        int way = choices.size() < first.size() ? first.get(choices.size()) : 0;
        int count = player.perform(action, way);
        if (count == 0) {
          boolean conclusive = !player.isCut() && player.failure().isEmpty();
          return new Attempt(choices, ways, player.actions(), conclusive);
        }
        choices.add(way);
        ways.add(count);
      }
      return new Attempt(choices, ways, List.of(), true);
    }
  }
}
