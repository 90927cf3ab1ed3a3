package lampi.runtime.session;

import java.util.Map;

/**
 * What a run has done so far.
 *
 * @param communications steps really performed between parts of the process
 * @param byNode the same, for each node by its name
 * @param counters further figures by label, such as live actors or remote messages
 */
public record Statistics(
    long communications, Map<String, Long> byNode, Map<String, Long> counters) {}
