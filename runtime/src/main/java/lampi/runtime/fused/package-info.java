/**
 * Internal. The engine with escape analysis. A run has a few {@code Worker} actors, and a name is a
 * plain object inside them. The first worker holds every channel; the others run only fibers, which
 * touch nothing that changes. A worker makes a task of a parallel branch only when another is idle.
 */
@NullMarked
package lampi.runtime.fused;

import org.jspecify.annotations.NullMarked;
