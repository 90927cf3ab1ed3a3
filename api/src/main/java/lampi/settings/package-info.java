/** Internal. lampi's HOCON settings, and the way that they and flags spell their values. */
@NullMarked
package lampi.settings;

import org.jspecify.annotations.NullMarked;
