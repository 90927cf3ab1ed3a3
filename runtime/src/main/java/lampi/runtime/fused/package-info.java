/**
 * Internal. The {@code fused} engine. A run has a few worker actors, and a name is a plain object
 * that they share. Each worker has its own queue of ready threads, and a thread that is woken runs
 * on the worker that woke it, so threads that talk to each other stay together. A channel belongs
 * to the worker that last used it, which needs no synchronisation to use it again. A busy worker
 * gives threads to an idle one for as long as that proves to pay.
 */
@NullMarked
package lampi.runtime.fused;

import org.jspecify.annotations.NullMarked;
