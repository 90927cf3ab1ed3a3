/**
 * Internal. Finds the functional parts of a process and turns them into routines, in four passes:
 * {@link lampi.runtime.flow.Contraction} removes links, {@link lampi.runtime.flow.Recogniser} sees
 * which processes answer once and do nothing else, {@code Simplifier} passes values without a step,
 * and {@code Layout} gives names their slots. It looks at nothing but the π process.
 */
@NullMarked
package lampi.runtime.flow;

import org.jspecify.annotations.NullMarked;
