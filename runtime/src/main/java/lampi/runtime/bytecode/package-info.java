/**
 * Internal. Compiles each routine to a JVM class when it is first needed.
 *
 * <p>Compiled code has only fast paths. Anything unusual (the end of a time slice's fuel, a deep
 * stack, an overflow, an error, a callee that is a channel) makes it <i>bail out</i>: each active
 * call saves its live slots as a frame and returns, and the interpreter continues from those
 * frames. So the unusual cases are implemented only once, in the interpreter.
 */
@NullMarked
package lampi.runtime.bytecode;

import org.jspecify.annotations.NullMarked;
