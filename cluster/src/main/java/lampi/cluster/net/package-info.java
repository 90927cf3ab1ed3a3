/**
 * Internal. Sends and receives packets over Artery, Akka's remoting, in an actor system that is
 * used for nothing else.
 */
@NullMarked
package lampi.cluster.net;

import org.jspecify.annotations.NullMarked;
