/**
 * Internal. Text that users give us: sources, places in them, and errors that point at a place. It
 * knows neither calculus.
 */
@NullMarked
package lampi.calculus.text;

import org.jspecify.annotations.NullMarked;
