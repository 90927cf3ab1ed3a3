/** Internal. Packets over Artery, in an actor system that holds nothing else. */
@NullMarked
package lampi.cluster.net;

import org.jspecify.annotations.NullMarked;
