/**
 * Internal. The assembled form of a program, and the interpreter that says what it means.
 *
 * <p>A {@link lampi.runtime.routine.Routine} is the code of a function, of a π constant, or of what
 * follows a prefix. A {@link lampi.runtime.routine.Closure} is a routine with the names that it
 * uses. The {@link lampi.runtime.routine.Interpreter} and compiled routines both keep their frames
 * on the JVM's stack. When a thread must wait, or that stack is too deep, they move those frames to
 * a {@link lampi.runtime.routine.Fiber} on the heap. Compiled code also does so when it meets
 * something unusual, and leaves that instruction to the interpreter.
 */
@NullMarked
package lampi.runtime.routine;

import org.jspecify.annotations.NullMarked;
