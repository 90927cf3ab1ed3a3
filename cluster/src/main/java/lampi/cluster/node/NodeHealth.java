package lampi.cluster.node;

import java.time.Duration;
import java.util.Optional;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.State;

/**
 * What a node tells a monitor about itself.
 *
 * @param communications all that the node has made since it started
 * @param sinceTick how long ago its network last did its periodic work
 */
record NodeHealth(Report report, long communications, Duration sinceTick) {
  /** This is far more than a restart of the node's actor system, or a full collection, takes. */
  private static final Duration LONGEST_BETWEEN_TICKS = Duration.ofMinutes(1);

  /** A node that is not live should be restarted. */
  Optional<String> whyNotLive() {
    return sinceTick.compareTo(LONGEST_BETWEEN_TICKS) <= 0
        ? Optional.empty()
        : Optional.of("its network has stood still for " + sinceTick.toSeconds() + " s");
  }

  /** A node is ready if it takes runs and is a full member of its cluster. */
  Optional<String> whyNotReady() {
    boolean up =
        report.members().stream()
            .anyMatch(
                member -> member.endpoint().equals(report.from()) && member.status().equals("up"));
    if (report.state() == State.LEAVING) {
      return Optional.of("it is leaving");
    }
    return up && report.state() == State.SERVING
        ? whyNotLive()
        : Optional.of("it is joining its cluster");
  }
}
