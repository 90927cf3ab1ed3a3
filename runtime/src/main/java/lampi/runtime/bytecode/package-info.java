/**
 * Internal. Turns routines into JVM classes, one each, when they are first needed.
 *
 * <p>Compiled code has only fast paths. Whatever is unusual (no fuel, a deep stack, an overflow, an
 * error, a callee that is a channel) makes it <i>bail out</i>: each activation saves its live slots
 * as a frame and returns, and the interpreter goes on from there. So no meaning is stated twice.
 */
@NullMarked
package lampi.runtime.bytecode;

import org.jspecify.annotations.NullMarked;
