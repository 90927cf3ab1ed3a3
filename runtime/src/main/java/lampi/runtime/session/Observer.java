package lampi.runtime.session;

import lampi.calculus.trace.Step;

/**
 * Hears what a run does. Calls come one at a time, on the runtime's threads, and only during {@link
 * Session#settle}. A call that blocks holds the run back. One that throws ends the run, and {@code
 * settle} throws the same.
 */
public interface Observer {
  /**
   * The context has taken an output on a public name. It may answer from here, through {@link
   * Session#fresh} and {@link Session#send}, which saves a change of threads.
   */
  default void received(Message message) {}

  /** A traced run has made a step. */
  default void stepped(Step step) {}

  /** Something that the user should know, such as the loss of a node whose work is done again. */
  default void noticed(String news) {}
}
