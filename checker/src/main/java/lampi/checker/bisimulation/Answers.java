package lampi.checker.bisimulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import lampi.checker.Side;
import lampi.checker.states.Effort;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.Label;
import lampi.checker.states.NamedGraph;
import lampi.checker.states.Transition;
import org.jspecify.annotations.Nullable;

/**
 * The states in which the defender can end its answer to one attack, those with the fewest steps
 * first. They are found as they are asked for, since the first one usually does.
 */
final class Answers {
  /**
   * A state on the way.
   *
   * @param acted whether the action has been made, so that the answer may end here
   * @param before the state that it came from, or null at the start
   */
  record Answer(Instance state, boolean acted, @Nullable Answer before) {}

  private final NamedGraph graph;
  private final Effort effort;
  private final Transition attack;
  private final int fresh;
  private final boolean mayAddSteps;
  private final Deque<Answer> waiting = new ArrayDeque<>(4);
  private final Set<Instance> seenBefore = new HashSet<>(4);
  private final Set<Instance> seenAfter = new HashSet<>(4);

  /** The answer that was given last. What follows it is looked at only if another is wanted. */
  private @Nullable Answer given;

  Answers(
      NamedGraph graph,
      Effort effort,
      ProcessRelation relation,
      StatePair position,
      int fresh,
      Attack attack) {
    this.graph = graph;
    this.effort = effort;
    this.attack = attack.transition();
    this.fresh = fresh;
    Side defender = attack.side().other();
    mayAddSteps = relation.mayAddSteps(defender);
    if (attack.transition().isTau() && relation.mayStay(defender)) {
      reach(position.get(defender), true, null);
    }
    reach(position.get(defender), false, null);
  }

  /** Whether {@link #next} gave up before it had seen every state. */
  boolean isCut() {
    return !waiting.isEmpty();
  }

  /** The next answer. It is null if there is none, or none among the first so many states. */
  @Nullable Answer next(long mostStates) {
    if (given != null && mayAddSteps) {
      follow(given, Label.TAU, Ints.NONE, true);
    }
    given = null;
    while (!waiting.isEmpty() && seenBefore.size() + seenAfter.size() <= mostStates) {
      Answer next = waiting.remove();
      if (next.acted()) {
        given = next;
        return next;
      }
      follow(next, attack.label(), attack.names(), true);
      if (mayAddSteps && !attack.isTau()) {
        follow(next, Label.TAU, Ints.NONE, false);
      }
    }
    return null;
  }

  private void follow(Answer from, Label label, int[] names, boolean acted) {
    effort.spend(4 + graph.edges(from.state().state()).length / 4);
    Transition.follow(graph, from.state(), label, names, fresh, to -> reach(to, acted, from));
  }

  private void reach(Instance state, boolean acted, @Nullable Answer before) {
    if ((acted ? seenAfter : seenBefore).add(state)) {
      waiting.add(new Answer(state, acted, before));
    }
  }
}
