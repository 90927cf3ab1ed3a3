package lampi.cluster.distribution;

import lampi.runtime.session.Outcome;

/** A run on a cluster ended during a call that has no way to say so in its result. */
public final class NodeLostException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NodeLostException(Outcome.Lost lost) {
    super(lost.node() + " was lost: " + lost.cause());
  }
}
