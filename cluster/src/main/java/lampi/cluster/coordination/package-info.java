/**
 * Internal. The client's side of a run on a cluster.
 *
 * <p>A {@code SessionProxy} turns the context's calls into requests. The {@code RunCoordinator}
 * pauses and resumes the nodes, keeps their last snapshot, and holds each output back until a
 * snapshot covers it. {@link lampi.cluster.coordination.ClientPart} restores that snapshot when a
 * node is lost.
 */
@NullMarked
package lampi.cluster.coordination;

import org.jspecify.annotations.NullMarked;
