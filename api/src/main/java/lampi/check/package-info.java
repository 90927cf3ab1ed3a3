/**
 * Internal. Puts a {@link lampi.check.Question} about two programs to the checker, tests the
 * verdict against the running processes, and formats it for people.
 */
@NullMarked
package lampi.check;

import org.jspecify.annotations.NullMarked;
