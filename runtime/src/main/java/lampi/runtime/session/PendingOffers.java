package lampi.runtime.session;

import java.util.List;
import lampi.calculus.text.Span;

/**
 * What waits at a channel, oldest first.
 *
 * @param node the node that holds the channel
 */
public record PendingOffers(List<Message> outputs, List<Input> inputs, String node) {
  /** An input that is ready for a message of this many values. */
  public record Input(int arity, Span span) {}
}
