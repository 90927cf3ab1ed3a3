/**
 * Internal. Writes and reads values, processes, spans and steps as the fields of messages. A reader
 * trusts nothing that it is given.
 */
@NullMarked
package lampi.cluster.codec;

import org.jspecify.annotations.NullMarked;
