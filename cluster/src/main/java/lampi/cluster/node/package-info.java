/** Internal. A node: it is a member of the cluster, and holds parts of runs for clients. */
@NullMarked
package lampi.cluster.node;

import org.jspecify.annotations.NullMarked;
