/**
 * Internal. Lays the intermediate language out as {@link lampi.runtime.routine.Routine}s: it gives
 * names their slots, jumps their addresses and closures their captures. It changes no meaning. One
 * program always gets the same numbers, which is how nodes refer to code.
 */
@NullMarked
package lampi.runtime.assembler;

import org.jspecify.annotations.NullMarked;
