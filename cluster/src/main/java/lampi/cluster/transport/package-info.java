/**
 * Internal. The seam between a run and the cluster under it. A run has a part on its client and one
 * on each node, and the parts exchange byte strings. The cluster knows nothing of processes, and a
 * part knows nothing of Akka Cluster.
 */
@NullMarked
package lampi.cluster.transport;

import org.jspecify.annotations.NullMarked;
