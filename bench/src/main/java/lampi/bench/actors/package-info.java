/**
 * The programs of {@code bench/programs/messages} in plain Akka Typed, as peers of lampi. The π
 * file of each program says what it does. Nothing here uses lampi.
 */
@NullMarked
package lampi.bench.actors;

import org.jspecify.annotations.NullMarked;
