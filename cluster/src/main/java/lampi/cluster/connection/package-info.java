/**
 * Internal. Makes a {@link lampi.cluster.transport.Transport} out of packets that may be lost.
 * Nothing here touches Akka or a clock: packets and ticks come from outside.
 */
@NullMarked
package lampi.cluster.connection;

import org.jspecify.annotations.NullMarked;
