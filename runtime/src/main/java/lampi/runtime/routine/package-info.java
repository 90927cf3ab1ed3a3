/**
 * Internal. The assembled form of a program, and the interpreter that says what it means.
 *
 * <p>A {@link lampi.runtime.routine.Routine} is the code of a function, of a π constant, or of what
 * follows a prefix. A {@link lampi.runtime.routine.Closure} is a routine with the names that it
 * uses. The {@link lampi.runtime.routine.Interpreter} runs routines with their frames on the heap,
 * in a {@link lampi.runtime.routine.Fiber}. Compiled routines keep their frames on the JVM's stack.
 * Whenever they meet something unusual, they move those frames to a fiber and leave the instruction
 * to the interpreter.
 */
@NullMarked
package lampi.runtime.routine;

import org.jspecify.annotations.NullMarked;
