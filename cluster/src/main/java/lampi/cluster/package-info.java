/**
 * Internal. Runs a process on several JVMs. The lower packages carry byte strings between the parts
 * of a run (see {@link lampi.cluster.transport}), and know nothing of processes.
 *
 * <p>Nodes are members of an Akka Cluster. A client is not a member: it finds the members, and it
 * alone decides which of them are in its runs. Nodes share no state, so a split of the cluster
 * cannot give a run two conflicting views of who is in it. Artery, Akka's remoting, has an actor
 * system to itself, which is restarted when Akka downs or quarantines it. The streams and the parts
 * live outside that system, so to them a restart only looks like some lost packets.
 *
 * <p>The packages are, from the bottom up: {@code transport} (the interfaces between a run and the
 * cluster), {@code wire} (packets), {@code connection} (reliable streams), {@code setup} (settings
 * and keys), {@code net} (Artery), {@code node} and {@code client}, {@code codec} and {@code
 * protocol} (a run's messages), {@code distribution} (a node's side of a run), {@code coordination}
 * (the client's side), and {@code launch} (runners, and nodes as child processes).
 */
@NullMarked
package lampi.cluster;

import org.jspecify.annotations.NullMarked;
