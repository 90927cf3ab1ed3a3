/** Internal. Packets over Artery, in an actor system that holds nothing else. */
@NullMarked
package lampi.runtime.cluster.net;

import org.jspecify.annotations.NullMarked;
