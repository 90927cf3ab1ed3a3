package lampi;

import com.typesafe.config.ConfigException;
import java.util.function.Supplier;
import lampi.calculus.text.BadInput;

/** A program, a file or a setting is at fault. The message gives the place and the cause. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private InputException(RuntimeException cause) {
    super(cause.getMessage(), cause);
  }

  /**
   * Does the work. If it throws an internal exception about bad input or a bad setting, throws this
   * public one instead.
   */
  static <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInput | ConfigException e) {
      throw new InputException(e);
    }
  }
}
