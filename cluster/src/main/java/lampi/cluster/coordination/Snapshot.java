package lampi.cluster.coordination;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;

/**
 * The state of a whole run at a moment when all nodes were still, so that no message was in
 * transit. The lowest node was the root. A run that has not begun has no states.
 *
 * @param spent the steps that the run had taken
 */
record Snapshot(NavigableMap<Integer, SavedState> states, long spent) {
  static final Snapshot START = new Snapshot(Collections.emptyNavigableMap(), 0);

  long largestState() {
    return states.values().stream().mapToLong(SavedState::bytes).max().orElse(0);
  }

  /**
   * Says which of the nodes restores each state. A node keeps its own, the root gets the former
   * root's, and each other state goes to the node that has least.
   */
  Map<Integer, Long> heirs(NavigableSet<Integer> nodes) {
    Map<Integer, Long> load = new TreeMap<>();
    nodes.forEach(node -> load.put(node, states.getOrDefault(node, SavedState.EMPTY).bytes()));
    Map<Integer, Long> heirs = new TreeMap<>();
    states.forEach(
        (owner, state) -> {
          int heir = owner;
          if (!nodes.contains(owner)) {
            heir =
                owner.equals(states.firstKey())
                    ? nodes.first()
                    : Collections.min(load.entrySet(), Map.Entry.comparingByValue()).getKey();
            load.merge(heir, state.bytes(), Long::sum);
          }
          heirs.put(owner, (long) heir);
        });
    return heirs;
  }
}
