package lampi.checker.bisimulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lampi.calculus.text.DeepStack;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.Label;
import lampi.checker.states.Move;
import lampi.checker.states.NamedGraph;

/**
 * Checks that each state is bisimilar to its class, without regard to how the partition was found.
 * Each transition of a state must be one of its class, and the state must have each transition of
 * its class. For branching bisimilarity, an internal step that stays in the class is exempt from
 * the first rule, and such steps may come before the transition in the second.
 */
final class PartitionVerifier {
  private record Edge(Label label, List<Integer> names, Instance target) {}

  private final NamedGraph graph;
  private final Partition partition;
  private final boolean branching;

  /** For each state, the transitions of its class that it is not yet known to have, by place. */
  private final Map<Integer, BitSet> incomplete = new HashMap<>();

  /** For each state, those that have an exempt step to it and are not complete by themselves. */
  private final Map<Integer, List<Integer>> sources = new HashMap<>();

  PartitionVerifier(NamedGraph graph, Partition partition, boolean branching) {
    this.graph = graph;
    this.partition = partition;
    this.branching = branching;
  }

  boolean accepts(int[] states) {
    if (!Arrays.stream(states).allMatch(this::isWithinItsClass)) {
      return false;
    }
    Deque<Integer> todo = new ArrayDeque<>(sources.keySet());
    while (!todo.isEmpty()) {
      DeepStack.stopIfInterrupted();
      int target = todo.pop();
      for (int source : sources.getOrDefault(target, List.of())) {
        BitSet lacks = requireNonNull(incomplete.get(source));
        int before = lacks.cardinality();
        lacks.and(incomplete.getOrDefault(target, new BitSet(0)));
        if (lacks.cardinality() < before) {
          todo.push(source);
        }
      }
    }
    return incomplete.values().stream().allMatch(BitSet::isEmpty);
  }

  private boolean isWithinItsClass(int state) {
    DeepStack.stopIfInterrupted();
    Instance own = partition.classOf(state);
    Map<Edge, Integer> ofClass = new HashMap<>();
    int[] edges = partition.quotient().edges(own.state());
    for (int i = 0; i < edges.length; i += 2) {
      Move move = graph.moves().get(edges[i]);
      Instance target = new Instance(edges[i + 1], move.target()).renamed(own.names());
      ofClass.put(edge(move.label(), Ints.renamed(move.names(), own.names()), target), i / 2);
    }
    BitSet lacks = new BitSet();
    lacks.set(0, edges.length / 2);
    List<Integer> exempt = new ArrayList<>(0);
    edges = graph.edges(state);
    for (int i = 0; i < edges.length; i += 2) {
      Move move = graph.moves().get(edges[i]);
      Instance target = partition.classOf(new Instance(edges[i + 1], move.target()));
      Integer place = ofClass.get(edge(move.label(), move.names(), target));
      if (place != null) {
        lacks.clear(place);
      }
      if (branching && move.isTau() && target.equals(own)) {
        exempt.add(edges[i + 1]);
      } else if (place == null) {
        return false;
      }
    }
    if (!lacks.isEmpty()) {
      incomplete.put(state, lacks);
      exempt.forEach(it -> sources.computeIfAbsent(it, any -> new ArrayList<>(1)).add(state));
    }
    boolean[] sendable = graph.sendable(state);
    boolean[] claimed = partition.quotient().sendable(own.state());
    return IntStream.range(0, claimed.length).allMatch(i -> claimed[i] == sendable[own.names()[i]]);
  }

  private static Edge edge(Label label, int[] names, Instance target) {
    return new Edge(
        label, names.length == 0 ? List.of() : Arrays.stream(names).boxed().toList(), target);
  }
}
