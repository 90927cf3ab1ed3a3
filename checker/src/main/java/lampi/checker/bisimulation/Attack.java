package lampi.checker.bisimulation;

import java.util.ArrayList;
import java.util.List;
import lampi.checker.Side;
import lampi.checker.states.Instance;
import lampi.checker.states.NamedGraph;
import lampi.checker.states.Transition;

/** A move in the game, which the other side has to answer. */
record Attack(Side side, Transition transition) {
  /**
   * All the moves from a position, in an order that does not depend on the numbers of its names.
   *
   * @param fresh the first number that no name has had
   */
  static List<Attack> from(NamedGraph graph, StatePair position, int fresh) {
    List<Attack> attacks = new ArrayList<>();
    for (Side side : Side.values()) {
      int[] known = position.sendable(graph, side.other());
      for (Transition transition : Transition.from(graph, position.get(side), known, fresh)) {
        attacks.add(new Attack(side, transition));
      }
    }
    return attacks;
  }

  /** The position after the other side has answered by going to this state. */
  StatePair answeredBy(Instance defender) {
    return StatePair.of(side, transition.target(), defender);
  }
}
