/**
 * Tries every schedule of a closed run, to find one that ends stuck or goes wrong. The context is
 * that of {@code lampi run}: it takes the outputs on free names, and sends nothing.
 */
@NullMarked
package lampi.checker.deadlock;

import org.jspecify.annotations.NullMarked;
