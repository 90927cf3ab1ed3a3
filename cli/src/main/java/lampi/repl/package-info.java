/**
 * Internal. The parts of {@code lampi repl}: the consoles that entries come from, the workspace
 * that keeps definitions and settings, and the game in which the user plays a process's context.
 */
@NullMarked
package lampi.repl;

import org.jspecify.annotations.NullMarked;
