/**
 * Internal. What every part of the runtime shares about values. At run time an integer is a {@code
 * Long} when it fits and a {@code BigInteger} only otherwise, a boolean is one of the two canonical
 * {@code Boolean}s, and any other object is a name.
 */
@NullMarked
package lampi.runtime.value;

import org.jspecify.annotations.NullMarked;
