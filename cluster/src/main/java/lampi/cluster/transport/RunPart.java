package lampi.cluster.transport;

/**
 * One run's presence on its client or on a node. Calls come one at a time. They may block, which
 * holds back this run's senders and nothing else. If one throws, the part is lost to its run; the
 * node lives on.
 */
public interface RunPart {
  /** Makes the part of a run that has reached this node. */
  @FunctionalInterface
  interface Factory {
    RunPart create(Transport mesh);
  }

  /** What {@code cluster status} shows of a part. */
  record Load(long channels, long communications) {}

  /**
   * A node is in the run. Every part hears this of every node, itself too, before any message from
   * that node. The client hears it of all the first nodes before its run starts.
   */
  void joined(int part, String node);

  void receive(int from, byte[] message);

  /** The congestion is over. */
  void drained();

  /** This part's own node is shutting down, and waits a while for {@link Transport#left}. */
  void leaving();

  /**
   * A node is out of the run for good, and nothing more arrives from it. The client decides this,
   * so all parts agree. A node that left in good order is lost after its last message has arrived.
   */
  void lost(int part, String cause);

  /** May be called from any thread. */
  Load load();

  /** The run is over, or its client is gone. This is the last call. */
  void close();
}
