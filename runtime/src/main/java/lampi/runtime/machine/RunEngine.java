package lampi.runtime.machine;

import java.util.List;
import java.util.Map;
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

  /** Takes back the actors of the channels that the collection did not reach. Called at rest. */
  default void sweep(ChannelMarker marker) {}

  /** Figures for the statistics. Any thread may ask. */
  Map<String, Long> counters();

  /** Stops the actors. */
  void close();
}
