/**
 * Internal. What can be told of a process from its text: the sorts of its names, and whether it
 * lies in Internal π or in Asynchronous Local π. It may touch only the syntax.
 */
@NullMarked
package lampi.calculus.sorts;

import org.jspecify.annotations.NullMarked;
