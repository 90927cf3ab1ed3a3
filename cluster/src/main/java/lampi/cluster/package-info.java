/**
 * Internal. The cluster under a run. It carries byte strings between the parts of {@link
 * lampi.cluster.transport}, and knows nothing of processes.
 *
 * <p>Nodes are members of an Akka Cluster. A client is not: it finds the members, and alone decides
 * which of them are in its runs. Nodes share no state, so no split of the cluster can make a run
 * disagree with itself. Artery has an actor system to itself, which is started anew when Akka downs
 * or quarantines it. Links and parts live outside that system, and to them this is only a dropped
 * connection.
 *
 * <p>From the bottom up: {@code wire} (packets), {@code link} (reliable streams), {@code setup}
 * (settings and keys), {@code net} (Artery), {@code node} and {@code client}, and {@code launch}
 * (runners, and nodes as child processes).
 */
@NullMarked
package lampi.cluster;

import org.jspecify.annotations.NullMarked;
