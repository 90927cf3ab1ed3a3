/** Internal. Reads a program in any of the languages. */
@NullMarked
package lampi.load;

import org.jspecify.annotations.NullMarked;
