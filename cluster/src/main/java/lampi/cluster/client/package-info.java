/**
 * Internal. A client: it finds the nodes, decides which of them are in each of its runs, and holds
 * each run's part 0.
 */
@NullMarked
package lampi.cluster.client;

import org.jspecify.annotations.NullMarked;
