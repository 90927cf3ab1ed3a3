package lampi.cluster.coordination;

import lampi.runtime.session.Outcome;

/** Thrown when a run loses a node that it needs, during a call whose result cannot report that. */
public final class NodeLostException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NodeLostException(Outcome.Lost lost) {
    super(lost.node() + " was lost: " + lost.cause());
  }
}
