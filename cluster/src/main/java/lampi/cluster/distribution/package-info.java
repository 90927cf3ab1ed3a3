/**
 * Internal. A node's side of a run on a cluster.
 *
 * <p>A {@code NodeRun} joins an engine to the network. Its {@code WorkRouter} takes offers to their
 * channels, and moves threads and channels as {@code WorkStealing} decides. The lowest node is the
 * run's <i>root</i>, and holds the public names. A {@code SnapshotWriter} saves the node's share
 * when the client asks.
 *
 * <p>No class here has a thread or a clock of its own. Time comes from the transport, so a test can
 * run a whole cluster on one thread.
 */
@NullMarked
package lampi.cluster.distribution;

import org.jspecify.annotations.NullMarked;
