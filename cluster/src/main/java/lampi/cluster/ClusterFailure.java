package lampi.cluster;

/**
 * The cluster cannot be started or reached. The message can be shown to the user as it is: it gives
 * the place, the cause and a next step.
 */
public final class ClusterFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ClusterFailure(String message) {
    super(message);
  }
}
