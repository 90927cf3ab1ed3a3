package lampi.runtime.machine;

import lampi.runtime.routine.Closure;
import lampi.runtime.value.Work;

/**
 * A thread that is ready to run: a closure, and the message that it is to be called with. If the
 * closure is a function, the last value of the message is the name that gets its answer.
 */
public record Task(Closure code, Object message) implements Work {}
