/**
 * Internal. What the client's part of a run and the nodes' parts have in common: the kinds of their
 * messages, a node's report, ids, and a timer.
 */
@NullMarked
package lampi.cluster.protocol;

import org.jspecify.annotations.NullMarked;
