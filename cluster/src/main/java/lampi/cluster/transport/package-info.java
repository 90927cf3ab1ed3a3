/**
 * Internal. The interfaces between a run and the cluster that carries it. A run has a <i>part</i>
 * on its client and one on each node, and the parts exchange byte strings through a transport. The
 * transport knows nothing of processes, and a part knows nothing of Akka Cluster.
 */
@NullMarked
package lampi.cluster.transport;

import org.jspecify.annotations.NullMarked;
