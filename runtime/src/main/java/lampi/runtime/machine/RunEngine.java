package lampi.runtime.machine;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import lampi.runtime.value.Work;

/** The actors of one run on one node. */
public interface RunEngine {
  /** The label of a figure among the {@link #counters}. */
  String LIVE_CHANNELS = "live channels";

  /**
   * Starts work from outside, and counts it with {@link RunState#hold} for as long as any is under
   * way.
   */
  void submit(List<Work> work);

  /**
   * How much work the engine kept in its own queues when the run was closed. This and the methods
   * up to {@link #sweep} are called at rest.
   */
  default int queued() {
    return 0;
  }

  default void forEachQueued(Consumer<Work> reader) {}

  default void removeQueued(Predicate<Work> which) {}

  /** Goes on with the queued work, and with more. */
  default void resume(List<Work> more) {
    submit(more);
  }

  /** Takes back the actors of the channels that the collection did not reach. */
  default void sweep(ChannelMarker marker) {}

  /** Figures for the statistics. Any thread may ask. */
  Map<String, Long> counters();

  /** Stops the actors. */
  void close();
}
