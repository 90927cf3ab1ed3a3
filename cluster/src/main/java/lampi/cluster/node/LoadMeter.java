package lampi.cluster.node;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.wire.Packet.Usage;

/** Measures a node's load. */
final class LoadMeter {
  private static final long SECOND = 1_000_000_000;

  private Map<PartConnections, Long> counts = Map.of();
  private long readAt = System.nanoTime();
  private long rate;

  /** Updates the rate of communications, at most once a second. */
  synchronized void tick(List<PartConnections> openParts) {
    long now = System.nanoTime();
    if (now - readAt < SECOND) {
      return;
    }
    Map<PartConnections, Long> latest = new HashMap<>();
    long made = 0;
    for (PartConnections connections : openParts) {
      long count = connections.load().communications();
      made += Math.max(0, count - counts.getOrDefault(connections, 0L));
      latest.put(connections, count);
    }
    rate = Math.round((double) made * SECOND / (double) (now - readAt));
    counts = latest;
    readAt = now;
  }

  synchronized Usage usage(List<PartConnections> openParts) {
    Runtime jvm = Runtime.getRuntime();
    return new Usage(
        openParts.size(),
        openParts.stream().mapToLong(connections -> connections.load().channels()).sum(),
        rate,
        jvm.availableProcessors(),
        jvm.totalMemory() - jvm.freeMemory(),
        jvm.maxMemory());
  }
}
