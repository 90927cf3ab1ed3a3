package lampi.runtime.spread;

import lampi.runtime.session.Outcome;

/** A run on a cluster ended during a call that has no way to say so in its result. */
public final class Interruption extends RuntimeException {
  private static final long serialVersionUID = 1;

  Interruption(Outcome.Lost lost) {
    super(lost.node() + " was lost: " + lost.cause());
  }
}
