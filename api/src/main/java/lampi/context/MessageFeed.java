package lampi.context;

import org.jspecify.annotations.Nullable;

/** The messages that the user sends to a π process, in their order. */
public interface MessageFeed extends AutoCloseable {
  /** The table that has admitted each message. */
  KnownChannels channels();

  /** Whether {@link #next} would return at once. */
  boolean isReady();

  /** Waits for the next message, and gives null at the end of the input. */
  @Nullable NamedMessage next() throws InterruptedException;

  /** Says that the run is over, so that no more messages are wanted. */
  @Override
  void close();
}
