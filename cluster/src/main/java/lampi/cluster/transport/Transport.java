package lampi.cluster.transport;

/**
 * A part's connections to the other parts of its run. Parts are numbered: the client is 0, and
 * nodes count from 1 in the order they entered the run. A number is never used twice. Any thread
 * may call these methods, and none blocks.
 */
public interface Transport {
  int CLIENT = 0;

  /** This part's number. */
  int self();

  /**
   * Sends a message, which may be as long as {@link MessageWriter#LONGEST}. Between two parts,
   * messages arrive whole, once and in order, or else everyone is told that one of the two is
   * {@linkplain RunPart#lost lost}. A message to a lost part is dropped.
   */
  void send(int part, byte[] message);

  /**
   * Returns whether so many of this part's messages are still unconsumed that it should pause
   * sending. If so, {@link RunPart#drained} is called when it may go on.
   */
  boolean congested();

  /**
   * Returns a time in nanoseconds that never goes back. Only differences on one part have meaning.
   */
  long now();

  /**
   * Runs the action once the delay has passed, as one of the part's calls: never at the same time
   * as another, and never after {@link RunPart#close}. The delay may be well under a millisecond.
   */
  void schedule(long delayNanos, Runnable action);

  /**
   * Declares that this part has handed back what work it could after {@link RunPart#leaving}, so
   * its node may shut down. Messages that it sends later are dropped.
   */
  void left();
}
