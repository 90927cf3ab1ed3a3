/**
 * Internal. The {@code fused} engine. A run has a few worker actors, and a name is a plain object
 * inside them. The first worker holds every channel. The others run only functions, which touch
 * nothing that changes. A worker hands over a parallel branch only when another is idle.
 */
@NullMarked
package lampi.runtime.fused;

import org.jspecify.annotations.NullMarked;
