/**
 * Internal. The packets that clients and nodes exchange, and their encoding as bytes. Any packet
 * may be lost or repeated. That is harmless, because frames are numbered, and every other packet
 * can be applied twice and is sent again regularly.
 */
@NullMarked
package lampi.cluster.wire;

import org.jspecify.annotations.NullMarked;
