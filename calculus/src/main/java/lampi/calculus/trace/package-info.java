/**
 * Internal. What a process was seen to do: steps, visible actions, and the dumps that keep them.
 */
@NullMarked
package lampi.calculus.trace;

import org.jspecify.annotations.NullMarked;
