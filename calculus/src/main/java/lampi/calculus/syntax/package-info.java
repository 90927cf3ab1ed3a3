/**
 * Internal. The polyadic π-calculus of the paper, with integers, booleans, operators and {@code
 * if}: its syntax trees, its parser and its printers.
 */
@NullMarked
package lampi.calculus.syntax;

import org.jspecify.annotations.NullMarked;
