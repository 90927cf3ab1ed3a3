package lampi.runtime.machine;

import lampi.runtime.value.Work;

/**
 * Work for whoever holds the queue of a name. It is a class because every step tests for it, and
 * the JVM tests for an interface far more slowly.
 */
public abstract sealed class ChannelMessage implements Work permits Offer, ContextMove {
  private final Object subject;

  ChannelMessage(Object subject) {
    this.subject = subject;
  }

  /** A {@link Channel}, or the closure of a function. */
  public final Object subject() {
    return subject;
  }
}
