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

  /** Omits this class's name, because the message already names the exception on the node. */
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return String.valueOf(getMessage());
  }
}
