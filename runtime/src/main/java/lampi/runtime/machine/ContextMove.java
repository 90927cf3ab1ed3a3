package lampi.runtime.machine;

import org.jspecify.annotations.Nullable;

/**
 * The context's choice among the offers that wait at a channel.
 *
 * @param index the position of the chosen offer, or {@link #ALL}
 * @param message what the chosen input is given, or null to take the chosen output
 */
public record ContextMove(Channel subject, int index, @Nullable Object message)
    implements ChannelMessage {
  /** The index that makes a listening context take every output. */
  public static final int ALL = -1;
}
