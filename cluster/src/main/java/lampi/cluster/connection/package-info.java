/**
 * Internal. Makes a {@link lampi.cluster.transport.Transport} out of packets that may be lost.
 * Nothing here touches Akka: packets and ticks come from outside. Only {@code PartThread} has a
 * thread or reads a clock.
 */
@NullMarked
package lampi.cluster.connection;

import org.jspecify.annotations.NullMarked;
