package lampi.cluster;

/** The cluster cannot be started or reached. The message is complete: where, why, and what next. */
public final class ClusterFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ClusterFailure(String message) {
    super(message);
  }
}
