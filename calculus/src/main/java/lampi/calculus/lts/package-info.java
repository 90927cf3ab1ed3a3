/**
 * Internal. The paper's transition systems, as a plain interpreter that shares no code with the
 * runtime.
 *
 * <p>A {@code Configuration} is a process in standard form: the prefixes that wait, by channel. It
 * makes strong transitions. A {@link lampi.calculus.lts.WeakState} is the set of configurations
 * that one weak trace leads to, so states form a deterministic system whose paths are the weak
 * ground traces.
 */
@NullMarked
package lampi.calculus.lts;

import org.jspecify.annotations.NullMarked;
