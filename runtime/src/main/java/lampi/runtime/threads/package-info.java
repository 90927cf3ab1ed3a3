/** Internal. The executors behind the runtime's two Akka dispatchers. */
@NullMarked
package lampi.runtime.threads;

import org.jspecify.annotations.NullMarked;
