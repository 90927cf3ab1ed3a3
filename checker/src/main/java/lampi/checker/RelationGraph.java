package lampi.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;

/** How the pairs of a relation lead to each other, for the two checks that no one pair can make. */
final class RelationGraph {
  /** The variables of a pair's roots, and the steps that each side took to reach them. */
  private record Roots(IntPredicate live, long leftSteps, long rightSteps) {}

  private final Map<TermPair, Roots> roots = new HashMap<>();
  private final Map<TermPair, List<TermPair>> parents = new HashMap<>();

  /** The edges that the context cannot see: those to a case, and to a more general pair. */
  private final Map<TermPair, List<TermPair>> unseen = new HashMap<>();

  private final Map<Integer, List<TermPair>> expanded = new HashMap<>();
  private final Map<Integer, List<TermPair>> takenForData = new HashMap<>();

  void add(TermPair pair, IntPredicate live, long leftSteps, long rightSteps) {
    roots.put(pair, new Roots(live, leftSteps, rightSteps));
  }

  void connect(TermPair from, TermPair to, boolean isUnseen) {
    parents.computeIfAbsent(to, key -> new ArrayList<>()).add(from);
    if (isUnseen) {
      unseen.computeIfAbsent(from, key -> new ArrayList<>()).add(to);
    }
  }

  void expands(TermPair pair, int variable) {
    expanded.computeIfAbsent(variable, key -> new ArrayList<>()).add(pair);
  }

  void takesForData(TermPair pair, int variable) {
    takenForData.computeIfAbsent(variable, key -> new ArrayList<>()).add(pair);
  }

  /**
   * Whether there is a cycle of unseen edges in which a side takes no step. Such a cycle would
   * relate anything. If both sides step in every cycle, then either both leave it or both diverge.
   */
  boolean hasIdleCycle(Side side) {
    Map<TermPair, Boolean> finished = new HashMap<>();
    return unseen.keySet().stream().anyMatch(pair -> reachesIdleCycle(pair, side, finished));
  }

  private boolean reachesIdleCycle(TermPair pair, Side side, Map<TermPair, Boolean> finished) {
    Roots own = roots.get(pair);
    if (own == null || side.of(own.leftSteps(), own.rightSteps()) > 0) {
      return false;
    }
    Boolean state = finished.putIfAbsent(pair, false);
    if (state != null) {
      return !state;
    }
    for (TermPair next : unseen.getOrDefault(pair, List.of())) {
      if (reachesIdleCycle(next, side, finished)) {
        return true;
      }
    }
    finished.put(pair, true);
    return false;
  }

  /** Whether one branch expands a variable by η, and another takes the same one for data. */
  boolean expandsData() {
    for (int variable : expanded.keySet()) {
      Set<TermPair> shared = above(expanded, variable);
      shared.retainAll(above(takenForData, variable));
      if (!shared.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The pairs from which a variable lives on until one of its uses. Its number may be reused. */
  private Set<TermPair> above(Map<Integer, List<TermPair>> uses, int variable) {
    Set<TermPair> found = new HashSet<>();
    Deque<TermPair> todo = new ArrayDeque<>(uses.getOrDefault(variable, List.of()));
    for (TermPair pair = todo.poll(); pair != null; pair = todo.poll()) {
      if (Objects.requireNonNull(roots.get(pair)).live().test(variable) && found.add(pair)) {
        todo.addAll(parents.getOrDefault(pair, List.of()));
      }
    }
    return found;
  }
}
