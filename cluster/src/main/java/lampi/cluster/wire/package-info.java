/**
 * Internal. What clients and nodes say to each other, and its form in bytes. Any packet may be lost
 * or repeated: frames are numbered, and every other packet states facts and is sent again.
 */
@NullMarked
package lampi.cluster.wire;

import org.jspecify.annotations.NullMarked;
