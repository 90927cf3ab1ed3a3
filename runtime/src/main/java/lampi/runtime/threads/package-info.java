/**
 * Internal. The executors behind the runtime's two Akka dispatchers, and helpers that start
 * background threads.
 */
@NullMarked
package lampi.runtime.threads;

import org.jspecify.annotations.NullMarked;
