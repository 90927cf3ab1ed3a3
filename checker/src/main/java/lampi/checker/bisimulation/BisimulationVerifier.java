package lampi.checker.bisimulation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import lampi.calculus.text.DeepStack;
import lampi.checker.InternalInconsistency;
import lampi.checker.Side;
import lampi.checker.states.Instance;
import lampi.checker.states.NamedGraph;
import lampi.checker.states.Transition;

/**
 * Checks that a set of pairs is a bisimulation, or an expansion relation, straight from the
 * definition. It shares nothing with the {@link Game} but the transitions and the {@link UpTo}.
 */
final class BisimulationVerifier {
  private record Reached(Instance state, boolean acted) {}

  private final NamedGraph graph;
  private final ProcessRelation relation;
  private final UpTo upTo;
  private final Set<StatePair> pairs;

  BisimulationVerifier(
      NamedGraph graph, ProcessRelation relation, UpTo upTo, Collection<StatePair> pairs) {
    this.graph = graph;
    this.relation = relation;
    this.upTo = upTo;
    this.pairs = new HashSet<>(pairs);
  }

  /** The pairs of a game that ended with them related, once they have been checked. */
  static List<StatePair> verified(Game game) {
    List<StatePair> pairs = game.pairs();
    if (!new BisimulationVerifier(game.graph, game.relation, game.upTo, pairs).proves(game.start)) {
      throw new InternalInconsistency("the verifier refuses a bisimulation");
    }
    return pairs;
  }

  /** Whether the pairs are closed under the game, and relate these two states. */
  boolean proves(StatePair start) {
    return follows(start)
        && pairs.stream().allMatch(it -> isSimulated(it, Side.LEFT) && isSimulated(it, Side.RIGHT));
  }

  private boolean follows(StatePair pair) {
    return upTo.options(pair).stream().anyMatch(pairs::containsAll);
  }

  private boolean isSimulated(StatePair pair, Side attacker) {
    DeepStack.stopIfInterrupted();
    int[] known =
        Arrays.stream(Side.values())
            .flatMapToInt(side -> Arrays.stream(pair.sendable(graph, side)))
            .distinct()
            .toArray();
    int fresh = 1 + Arrays.stream(pair.names()).max().orElse(-1);
    Map<Instance, List<Transition>> cache = new HashMap<>();
    Function<Instance, List<Transition>> transitions =
        state -> cache.computeIfAbsent(state, it -> Transition.from(graph, it, known, fresh));
    return transitions.apply(pair.get(attacker)).stream()
        .allMatch(move -> isAnswered(move, attacker, pair.get(attacker.other()), transitions));
  }

  private boolean isAnswered(
      Transition move,
      Side attacker,
      Instance defender,
      Function<Instance, List<Transition>> transitions) {
    boolean mayAddSteps = relation.mayAddSteps(attacker.other());
    Deque<Reached> todo = new ArrayDeque<>(List.of(new Reached(defender, false)));
    if (move.isTau() && relation.mayStay(attacker.other())) {
      todo.push(new Reached(defender, true));
    }
    Set<Reached> seen = new HashSet<>(todo);
    for (Reached at = todo.poll(); at != null; at = todo.poll()) {
      DeepStack.stopIfInterrupted();
      if (at.acted() && follows(StatePair.of(attacker, move.target(), at.state()))) {
        return true;
      }
      for (Transition next :
          at.acted() && !mayAddSteps ? List.<Transition>of() : transitions.apply(at.state())) {
        boolean acts = !at.acted() && next.hasActionOf(move);
        Reached after = new Reached(next.target(), acts || at.acted());
        if ((acts || (next.isTau() && mayAddSteps)) && seen.add(after)) {
          todo.add(after);
        }
      }
    }
    return false;
  }
}
