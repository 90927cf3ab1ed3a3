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

  /** Takes a reading, if the last is a second old. */
  synchronized void tick(List<PartConnections> seats) {
    long now = System.nanoTime();
    if (now - readAt < SECOND) {
      return;
    }
    Map<PartConnections, Long> latest = new HashMap<>();
    long made = 0;
    for (PartConnections seat : seats) {
      long count = seat.load().communications();
      made += Math.max(0, count - counts.getOrDefault(seat, 0L));
      latest.put(seat, count);
    }
    rate = Math.round((double) made * SECOND / (double) (now - readAt));
    counts = latest;
    readAt = now;
  }

  synchronized Usage usage(List<PartConnections> seats) {
    Runtime jvm = Runtime.getRuntime();
    return new Usage(
        seats.size(),
        seats.stream().mapToLong(seat -> seat.load().channels()).sum(),
        rate,
        jvm.availableProcessors(),
        jvm.totalMemory() - jvm.freeMemory(),
        jvm.maxMemory());
  }
}
