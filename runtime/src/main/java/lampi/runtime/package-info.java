/**
 * Internal. Runs π processes. {@link lampi.runtime.LocalRunner} is the way in on one machine.
 * Nothing in this module sees a λ-term, so a result can only come from the process.
 */
@NullMarked
package lampi.runtime;

import org.jspecify.annotations.NullMarked;
