package lampi.cluster.coordination;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import lampi.cluster.protocol.NodeStatistics;
import lampi.runtime.session.Statistics;

/** The client's record of the nodes of a run, and of what each has done. */
final class ClusterStatistics {
  private final Map<Integer, String> names = new HashMap<>();

  /** The communications before the run last went back to a snapshot, by node. */
  private final Map<String, Long> earlier = new LinkedHashMap<>();

  private final Map<Integer, NodeStatistics> latest = new TreeMap<>();
  private long snapshots;

  synchronized void joined(int part, String node) {
    names.put(part, node);
    earlier.putIfAbsent(node, 0L);
  }

  synchronized String name(int part) {
    return names.getOrDefault(part, "node " + part);
  }

  synchronized void update(int part, NodeStatistics statistics) {
    latest.put(part, statistics);
  }

  synchronized void countSnapshot() {
    snapshots++;
  }

  /** Keeps the counts so far, because restored nodes count from zero again. */
  synchronized void restored() {
    earlier.putAll(statistics().byNode());
    latest.clear();
  }

  synchronized Statistics statistics() {
    Map<String, Long> byNode = new LinkedHashMap<>(earlier);
    Map<String, Long> counters = new LinkedHashMap<>();
    latest.forEach(
        (part, node) -> {
          byNode.merge(name(part), node.communications(), Long::sum);
          node.counters().forEach((label, count) -> counters.merge(label, count, Long::sum));
        });
    counters.put("snapshots", snapshots);
    long all = byNode.values().stream().mapToLong(Long::longValue).sum();
    return new Statistics(all, byNode, counters);
  }
}
