/**
 * Internal. Where the cluster meets the runtime: a runner over a cluster, a node that runs
 * processes, and nodes as child JVMs.
 */
@NullMarked
package lampi.cluster.launch;

import org.jspecify.annotations.NullMarked;
