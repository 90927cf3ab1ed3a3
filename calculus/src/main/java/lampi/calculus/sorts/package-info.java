/**
 * Internal. Static analyses of a process: the sorts of its names, whether it lies in Internal π or
 * in Asynchronous Local π, and notes on likely mistakes. They depend only on the syntax.
 */
@NullMarked
package lampi.calculus.sorts;

import org.jspecify.annotations.NullMarked;
