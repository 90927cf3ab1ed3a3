package lampi.cluster.distribution;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lampi.runtime.session.Statistics;

/** The client's record of the nodes of a run, and of what each has done. */
final class ClusterStatistics {
  private final Map<Integer, String> names = new LinkedHashMap<>();

  /** The communications under earlier roots, by node. */
  private final Map<String, Long> earlier = new LinkedHashMap<>();

  private List<NodeStatistics> latest = List.of();

  synchronized void joined(int part, String node) {
    names.put(part, node);
    earlier.putIfAbsent(node, 0L);
  }

  synchronized String name(int part) {
    return names.getOrDefault(part, "node " + part);
  }

  synchronized void update(List<NodeStatistics> nodeStatistics) {
    latest = nodeStatistics;
  }

  /** Saves the counts so far, because the nodes count from zero again under a new root. */
  synchronized void newRoot() {
    earlier.putAll(statistics().byNode());
    latest = List.of();
  }

  synchronized Statistics statistics() {
    Map<String, Long> byNode = new LinkedHashMap<>(earlier);
    Map<String, Long> counters = new LinkedHashMap<>();
    for (NodeStatistics nodeStatistics : latest) {
      byNode.merge(name(nodeStatistics.part()), nodeStatistics.communications(), Long::sum);
      nodeStatistics.counters().forEach((label, count) -> counters.merge(label, count, Long::sum));
    }
    long all = byNode.values().stream().mapToLong(Long::longValue).sum();
    return new Statistics(all, byNode, counters);
  }
}
