package lampi.cluster.node;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Packet.Usage;

/** Measures a node's load. */
final class LoadMeter {
  private static final long SECOND = 1_000_000_000;

  /** A part of a run, with its communications when it was last read. */
  private record Watched(RunPart part, long count) {}

  private final Map<Transport, Watched> watched = new HashMap<>();
  private long totalAtRead;
  private long readAt = System.nanoTime();
  private long rate;
  private long total;

  /** Counts the communications of a new part from now on, and returns the part. */
  synchronized RunPart watch(Transport transport, RunPart part) {
    watched.put(transport, new Watched(part, 0));
    return part;
  }

  /**
   * Updates the total and, at most once a second, the rate. A part that has closed is read once
   * more.
   */
  void tick(Supplier<List<PartConnections>> openParts) {
    // A part is open before it is watched, so one that is watched and then not open has closed.
    Set<Transport> closed = transports();
    openParts.get().forEach(closed::remove);
    read(closed);
  }

  private synchronized Set<Transport> transports() {
    return new HashSet<>(watched.keySet());
  }

  private synchronized void read(Set<Transport> closed) {
    watched.replaceAll(
        (transport, it) -> {
          long count = Math.max(it.count(), it.part().load().communications());
          total += count - it.count();
          return new Watched(it.part(), count);
        });
    watched.keySet().removeAll(closed);
    long now = System.nanoTime();
    if (now - readAt >= SECOND) {
      rate = Math.round((double) (total - totalAtRead) * SECOND / (double) (now - readAt));
      totalAtRead = total;
      readAt = now;
    }
  }

  /** The communications since the node started, up to its last tick. */
  synchronized long total() {
    return total;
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
