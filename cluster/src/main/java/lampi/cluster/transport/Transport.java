package lampi.cluster.transport;

/**
 * A part's links to the other parts of its run. Parts are numbered: the client is 0, and nodes
 * count from 1 in the order they entered the run. A number is never used twice. Any thread may call
 * these methods, and none blocks.
 */
public interface Transport {
  int CLIENT = 0;

  /** This part's number. */
  int self();

  /**
   * Sends a message of any size. Between two parts, messages arrive whole, once and in order, or
   * else everyone is told that one of the two is {@linkplain RunPart#lost lost}. A message to a
   * lost part is dropped.
   */
  void send(int part, byte[] message);

  /**
   * Whether so much that this part sent is still unconsumed that it should hold back. If so, {@link
   * RunPart#drained} follows.
   */
  boolean congested();

  /**
   * This node's part has handed back what it could after {@link RunPart#leaving}, and may go. What
   * it sends later is dropped.
   */
  void left();
}
