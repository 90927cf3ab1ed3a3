/**
 * Internal. Runs a program from start to end: opens the runner that the settings name, holds the
 * run to its limits, and plays the context that prints its result.
 */
@NullMarked
package lampi.run;

import org.jspecify.annotations.NullMarked;
