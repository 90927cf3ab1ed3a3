package lampi.cluster.transport;

/**
 * The share of one run that lives on its client or on one node. The cluster calls these methods one
 * at a time. A method may block, which slows only the parts of the same run that send to this one.
 * If a method throws, the run loses this part, but the node keeps running.
 */
public interface RunPart {
  /** Makes the part of a run that has reached this node. */
  @FunctionalInterface
  interface Factory {
    RunPart create(Transport transport);
  }

  /** What {@code cluster status} shows of a part. */
  record Load(long channels, long communications) {}

  /**
   * Reports that a node has entered the run. Every part is told of every node, its own included,
   * before it gets any message from that node. The client is told of all the initial nodes before
   * its run starts.
   */
  void joined(int part, String node);

  void receive(int from, byte[] message);

  /** Reports that the transport is no longer {@linkplain Transport#congested congested}. */
  void drained();

  /**
   * Reports that this part's node is shutting down. The node waits a limited time for the part to
   * call {@link Transport#left}.
   */
  void leaving();

  /**
   * Reports that a node is permanently out of the run, so nothing more will arrive from it. Only
   * the client decides this, so all parts agree. A node that shut down cleanly is reported after
   * its last message has arrived.
   */
  void lost(int part, String cause);

  /** Returns the part's current load. Any thread may call this. */
  Load load();

  /** The run is over, or its client is gone. This is the last call. */
  void close();
}
