package lampi.runtime.session;

import lampi.calculus.trace.Step;

/**
 * Receives the events of a run. Calls come one at a time, on the runtime's threads, and only during
 * {@link Session#settle}. A call that blocks holds the run back. A call that throws ends the run,
 * and {@code settle} throws the same exception.
 */
public interface Observer {
  /**
   * Called when the context has taken an output on a public name. It may reply from within this
   * call, through {@link Session#fresh} and {@link Session#send}, which saves a thread switch.
   */
  default void received(Message message) {}

  /** A traced run has made a step. */
  default void stepped(Step step) {}

  /**
   * Reports something the user should know, such as the loss of a node whose work is being redone.
   */
  default void noticed(String news) {}
}
