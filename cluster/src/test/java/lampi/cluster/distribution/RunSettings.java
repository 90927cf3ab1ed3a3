package lampi.cluster.distribution;

import java.time.Duration;
import java.util.Random;
import lampi.cluster.transport.RunPolicy;
import lampi.runtime.session.SessionOptions;

/**
 * How a simulated run is set up.
 *
 * @param compiles whether routines become bytecode at their first call, or else never
 * @param turns the most threads that a worker runs in one slice
 * @param stepNanos about how long a turn or a communication takes
 */
record RunSettings(
    int nodes,
    SessionOptions options,
    boolean roundRobin,
    Duration snapshotInterval,
    boolean compiles,
    int turns,
    long stepNanos) {
  /** Longer than any pause or partition, so only a run that gets no new node is lost. */
  private static final Duration WAIT_FOR_NODE = Duration.ofMinutes(1);

  /** The default policy, on machines that take 10 µs for a step. */
  static RunSettings plain(int nodes, SessionOptions options) {
    return new RunSettings(nodes, options, false, Duration.ofSeconds(1), false, 16, 10_000);
  }

  static RunSettings draw(int nodes, SessionOptions options, boolean roundRobin, Random random) {
    long snapshotMillis = random.nextInt(16) == 0 ? 0 : 1L << random.nextInt(11);
    return new RunSettings(
        nodes,
        options,
        roundRobin,
        Duration.ofMillis(snapshotMillis),
        nodes < 10 && random.nextInt(40) == 0,
        1 << random.nextInt(7),
        4_000L << random.nextInt(9));
  }

  RunPolicy policy() {
    return new RunPolicy(roundRobin, snapshotInterval, WAIT_FOR_NODE);
  }
}
