package lampi.cluster.setup;

import java.time.Duration;

/** How long things may take. {@code lampi-cluster.conf} says what each setting is. */
public record ClusterTimeouts(
    Duration heartbeat,
    Duration lossAfter,
    Duration abandonAfter,
    Duration connectTimeout,
    Duration leaveTimeout) {
  /** Returns how many heartbeat intervals fit in this time, but at least one. */
  public int ticks(Duration time) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, time.dividedBy(heartbeat)));
  }
}
