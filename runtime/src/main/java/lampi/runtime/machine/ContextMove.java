package lampi.runtime.machine;

import org.jspecify.annotations.Nullable;

/** The context's choice among the offers that wait at a channel. */
public final class ContextMove extends ChannelMessage {
  /** The index that makes a listening context take every output. */
  public static final int ALL = -1;

  private final int index;
  private final @Nullable Object message;

  public ContextMove(Channel subject, int index, @Nullable Object message) {
    super(subject);
    this.index = index;
    this.message = message;
  }

  /** The position of the chosen offer among the outputs or among the inputs, or {@link #ALL}. */
  public int index() {
    return index;
  }

  /** What the chosen input is given, or null to take the chosen output. */
  public @Nullable Object message() {
    return message;
  }
}
