package lampi.cluster.connection;

import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.cluster.transport.RunPart;
import org.jspecify.annotations.Nullable;

/**
 * Makes the calls to one part, one at a time and in order, and keeps its time. No method makes a
 * call itself or blocks. A real part has a {@link PartThread}; a simulation supplies its own.
 */
public interface PartExecutor {
  /**
   * Creates the part, and then makes the calls until one throws or the executor is closed. After
   * that it calls {@code ended} with what was thrown, or with null, and closes the part.
   */
  void start(Supplier<RunPart> maker, Consumer<@Nullable Throwable> ended);

  void submit(Consumer<RunPart> call);

  /** Returns the time in nanoseconds, from any origin. */
  long now();

  /** Queues the action as a call once the delay has passed. */
  void schedule(long delayNanos, Runnable action);

  /** Drops the queued and scheduled calls. The part is closed when its current call returns. */
  void close(boolean interrupting);

  boolean isClosed();

  RunPart.Load load();
}
