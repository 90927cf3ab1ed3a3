package lampi.cluster;

/**
 * Lampi's own code threw on a node. Unlike a {@link ClusterFailure}, this says nothing against the
 * node or the network, and another node would do the same.
 */
public final class NodeFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NodeFault(String node, String thrown) {
    super("on " + node + ", " + thrown);
  }

  /** It stands for the exception on the node, whose class is the one to report. */
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return String.valueOf(getMessage());
  }
}
