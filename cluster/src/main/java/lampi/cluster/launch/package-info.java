/**
 * Internal. Connects the cluster to the runtime. It has the runner that starts runs on a cluster,
 * the runtime that a node runs them in, and the code that starts nodes as child JVMs.
 */
@NullMarked
package lampi.cluster.launch;

import org.jspecify.annotations.NullMarked;
