/** Internal. The executors behind the runtime's two Akka dispatchers, and threads for odd jobs. */
@NullMarked
package lampi.runtime.threads;

import org.jspecify.annotations.NullMarked;
