/**
 * Internal. The machine for the functional part of a process.
 *
 * <p>A replicated input that answers each message exactly once, and does nothing else, is a {@link
 * lampi.runtime.routine.Routine}; its name is a {@link lampi.runtime.routine.Closure}, and a
 * message to it is a call. A continuation name that has not escaped is a {@link
 * lampi.runtime.routine.Frame} on a {@link lampi.runtime.routine.Fiber}. The {@link
 * lampi.runtime.routine.Interpreter} states what routines mean. Compiled routines keep their frames
 * on the JVM's stack and have one slow path: they move those frames to the fiber and leave the
 * instruction to the interpreter.
 */
@NullMarked
package lampi.runtime.routine;

import org.jspecify.annotations.NullMarked;
