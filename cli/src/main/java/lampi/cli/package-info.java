/**
 * Internal. The command line: one class for each command, the groups of options that they share,
 * and the frame that parses arguments, applies settings and turns faults into exit statuses.
 */
@NullMarked
package lampi.cli;

import org.jspecify.annotations.NullMarked;
