package lampi.calculus.lts;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a run with a given trace. It first follows one fair schedule, in linear time, and
 * always lets the oldest prefix act. Only if that fails, and another choice could matter, does it
 * search.
 */
final class Replayer {
  /** Steps made after each action even if the next is possible, so that outputs queue in order. */
  private static final long EAGER_STEPS = 2_000;

  /**
   * After this many steps a run is checked for a cycle. The check costs about as much as the steps.
   */
  private static final long CYCLE_CHECK_STEPS = 30_000;

  /** A search may copy this many prefixes for each step of the step limit, up to MOST_EFFORT. */
  private static final long EFFORT_PER_STEP = 100;

  private static final long MOST_EFFORT = 4_000_000;

  /**
   * The search prefers runs that have done more actions and made fewer choices since their last
   * action. One action outweighs this many choices.
   */
  private static final long PROGRESS = 16;

  private record Node(Configuration configuration, int done, int choices, long serial) {
    long cost() {
      return choices - PROGRESS * done;
    }
  }

  private final TransitionSystem system;
  private final List<Action> trace;
  private final TraceValidity validity;
  private final StepScheduler scheduler;

  /** The most actions that any run has done, and what such runs could do next. */
  private int furthest;

  private final SortedSet<Action> possible = new TreeSet<>();

  Replayer(TransitionSystem system, List<Action> trace) {
    this.system = system;
    this.trace = trace;
    validity = new TraceValidity(system, trace);
    scheduler = system.scheduler(!validity.contextMayIntercept());
  }

  Replay replay() {
    if (trace.isEmpty()) {
      return new Replay.Accepted();
    }
    // A fair schedule of a process with choices may spin for ever where a short search finds the
    // way.
    if (system.prefixTable().hasChoice() && system.steps() > CYCLE_CHECK_STEPS) {
      Replay soon = new Replayer(system.withSteps(CYCLE_CHECK_STEPS), trace).replay();
      if (!(soon instanceof Replay.Unknown)) {
        return soon;
      }
    }
    try {
      return follow();
    } catch (SearchBudget.Exhausted e) {
      return new Replay.Unknown(furthest);
    }
  }

  private Replay follow() {
    Configuration run = new Configuration(system);
    boolean chose = !system.isEncoded() || validity.contextMayIntercept();
    for (; furthest < trace.size(); furthest++) {
      Action action = trace.get(furthest);
      advance(run, action);
      List<Prefix> performers = run.performers(action, chose ? 1 : 2);
      if (performers.isEmpty()) {
        return failed(run, chose);
      }
      chose |= performers.size() > 1;
      run.perform(performers.get(0), action);
    }
    return new Replay.Accepted();
  }

  /**
   * Makes internal steps until the action is possible. Steps on private channels come first,
   * because the context may want a message that waits on a public one.
   */
  private void advance(Configuration run, Action action) {
    long nextCheck = EAGER_STEPS;
    for (long steps = 0; steps < system.steps() && !run.ready().isEmpty(); steps++) {
      // A further step could withdraw the branch that does the action.
      if (system.prefixTable().hasChoice()
          && run.performers(action, 1).stream().anyMatch(Prefix::isBranch)) {
        return;
      }
      TraceValue channel = readyInPrivate(run);
      if (channel == null || steps == nextCheck) {
        nextCheck = steps + 1 + steps / 8;
        if (!run.performers(action, 1).isEmpty() || furthest == validity.firstInvalid()) {
          return;
        }
      }
      if (steps == CYCLE_CHECK_STEPS && onlyCycles(run, action)) {
        return;
      }
      run.communicate(channel == null ? run.ready().iterator().next() : channel);
    }
  }

  private static @Nullable TraceValue readyInPrivate(Configuration run) {
    for (TraceValue channel : run.ready()) {
      if (!run.publicNames.isPublic(channel)) {
        return channel;
      }
    }
    return null;
  }

  /** Whether every running thread is found to repeat a cycle without enabling the action. */
  private boolean onlyCycles(Configuration run, Action action) {
    Configuration probe = new Configuration(run);
    scheduler.settle(probe, EAGER_STEPS);
    return !probe.cut && probe.ready().isEmpty() && probe.performers(action, 1).isEmpty();
  }

  private Replay failed(Configuration run, boolean chose) {
    possible.addAll(run.actions());
    if (furthest == validity.firstInvalid() || (!chose && run.ready().isEmpty() && !run.cut)) {
      return refused();
    }
    return search();
  }

  private Replay search() {
    Queue<Node> todo =
        new PriorityQueue<>(Comparator.comparingLong(Node::cost).thenComparingLong(Node::serial));
    Set<String> seen = new HashSet<>();
    long effort = Math.min(system.steps(), MOST_EFFORT / EFFORT_PER_STEP) * EFFORT_PER_STEP;
    long steps = system.steps();
    long serial = 0;
    boolean cut = false;
    todo.add(new Node(new Configuration(system), 0, 0, serial++));
    while (!todo.isEmpty() && effort > 0) {
      Node node = todo.remove();
      Configuration run = node.configuration();
      long made = scheduler.settle(run, steps);
      steps = run.cut ? Math.min(steps, EAGER_STEPS) : steps;
      effort -= Math.min(made, EAGER_STEPS);
      cut |= run.cut;
      if (node.done() == trace.size()) {
        return new Replay.Accepted();
      }
      if (!seen.add(node.done() + " " + NormalForm.of(run))) {
        continue;
      }
      reached(node);
      if (furthest == validity.firstInvalid()) {
        return refused();
      }
      Action action = trace.get(node.done());
      long successors =
          StepScheduler.distinct(run.performers(action, Integer.MAX_VALUE)).size()
              + StepScheduler.countChoices(run);
      effort -= (1 + successors) * (1 + run.size());
      if (effort <= 0 && successors > 0) {
        return new Replay.Unknown(furthest);
      }
      for (Configuration next : WeakState.after(run, action)) {
        todo.add(new Node(next, node.done() + 1, 0, serial++));
      }
      for (Configuration next : StepScheduler.choices(run)) {
        todo.add(new Node(next, node.done(), node.choices() + 1, serial++));
      }
    }
    return cut || !todo.isEmpty() ? new Replay.Unknown(furthest) : refused();
  }

  private void reached(Node node) {
    if (node.done() > furthest) {
      furthest = node.done();
      possible.clear();
    }
    if (node.done() == furthest) {
      possible.addAll(node.configuration().actions());
    }
  }

  private Replay refused() {
    return new Replay.Refused(furthest, List.copyOf(possible));
  }
}
