package lampi.runtime.machine;

import lampi.runtime.value.Work;

/** Work for whoever holds the queue of a name. */
public sealed interface ChannelMessage extends Work permits Offer, ContextMove {
  /** A {@link Channel}, or the closure of a function. */
  Object subject();
}
