/**
 * Internal. The parts of {@code lampi repl}: the consoles that entries come from, the state that
 * keeps definitions and settings, and {@code :play}, in which the user acts as a process's context.
 */
@NullMarked
package lampi.repl;

import org.jspecify.annotations.NullMarked;
