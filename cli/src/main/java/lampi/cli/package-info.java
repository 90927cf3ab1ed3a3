/**
 * Internal. The command line: one class for each command, the groups of options that they share,
 * and the dispatcher that parses arguments, applies settings and turns exceptions into exit
 * statuses.
 */
@NullMarked
package lampi.cli;

import org.jspecify.annotations.NullMarked;
