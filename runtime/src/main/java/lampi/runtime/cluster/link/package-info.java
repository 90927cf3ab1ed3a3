/**
 * Internal. Makes a {@link lampi.runtime.mesh.Mesh} out of packets that may be lost. Nothing here
 * touches Akka or a clock: packets and ticks come from outside.
 */
@NullMarked
package lampi.runtime.cluster.link;

import org.jspecify.annotations.NullMarked;
