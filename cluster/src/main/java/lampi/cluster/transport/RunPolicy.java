package lampi.cluster.transport;

import java.time.Duration;

/**
 * How a client's settings ask for its runs to be spread and recovered.
 *
 * @param roundRobin whether work goes to the nodes in turn, rather than to where it pays
 * @param snapshotInterval the time between snapshots, or zero if none is taken
 * @param waitForNode how long a run that has lost all its nodes waits for one to come
 */
public record RunPolicy(boolean roundRobin, Duration snapshotInterval, Duration waitForNode) {}
