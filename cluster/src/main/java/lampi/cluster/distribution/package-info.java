/**
 * Internal. Spreads one run over several nodes, and keeps it going when they come and go.
 *
 * <p>On each node a {@code NodeRun} joins an engine to the network. Its {@code WorkRouter} takes
 * offers to their channels and moves threads and channels, as {@code WorkStealing} decides. The
 * lowest node is the run's <i>root</i>, and holds the public names.
 *
 * <p>On the client a {@code RunCoordinator} pauses and resumes the nodes, keeps their last
 * snapshot, and holds each output back until a snapshot covers it. {@link
 * lampi.cluster.distribution.ClientPart} restores that snapshot when a node is lost.
 *
 * <p>No class here has a thread or reads a clock of its own. Time comes from the transport, so a
 * test can run a whole cluster on one thread.
 */
@NullMarked
package lampi.cluster.distribution;

import org.jspecify.annotations.NullMarked;
