/**
 * Internal. Puts a {@link lampi.check.Question} about two programs to the checker, holds its
 * verdict against the runtime, and writes the outcome for people and for scripts.
 */
@NullMarked
package lampi.check;

import org.jspecify.annotations.NullMarked;
