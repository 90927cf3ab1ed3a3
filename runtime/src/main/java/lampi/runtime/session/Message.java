package lampi.runtime.session;

import java.util.List;
import lampi.calculus.text.Span;

/**
 * An output that the context can see.
 *
 * @param span the output's place in the source
 * @param node the node that holds the channel
 */
public record Message(Port channel, List<Value> values, Span span, String node) {}
