/**
 * Internal. How a caller sees a running process: it starts a {@link lampi.runtime.session.Session}
 * and plays the context, taking outputs and sending names in. The same interface serves both
 * engines, on one machine and on a cluster.
 */
@NullMarked
package lampi.runtime.session;

import org.jspecify.annotations.NullMarked;
