package lampi.cli;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Ties an option to a setting of {@code lampi-defaults.conf}. Without the flag the field takes the
 * setting's value; with it, the setting takes the flag's.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
@interface Setting {
  /** The full path, such as {@code lampi.max-steps}. */
  String value();
}
