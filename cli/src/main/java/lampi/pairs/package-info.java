/**
 * Internal. Reads the tables of {@code lampi check --pairs}: the pairs of programs, and the
 * verdicts that a table expects for them.
 */
@NullMarked
package lampi.pairs;

import org.jspecify.annotations.NullMarked;
