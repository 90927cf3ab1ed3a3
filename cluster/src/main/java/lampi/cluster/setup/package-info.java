/**
 * Internal. A cluster's configuration files and keys: writing them, reading them, checking them.
 */
@NullMarked
package lampi.cluster.setup;

import org.jspecify.annotations.NullMarked;
