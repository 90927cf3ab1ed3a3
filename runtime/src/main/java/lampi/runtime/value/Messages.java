package lampi.runtime.value;

/**
 * A message at run time is one object: its value if it has exactly one, which is the common case,
 * and otherwise an array of its values. No value is an array, so the two cannot be confused.
 */
public final class Messages {
  public static final Object[] EMPTY = {};

  private Messages() {}

  public static Object of(Object[] values) {
    return values.length == 1 ? values[0] : values;
  }

  public static int length(Object message) {
    return message instanceof Object[] values ? values.length : 1;
  }

  /** The values of a message. The caller must not change the array. */
  public static Object[] values(Object message) {
    return message instanceof Object[] values ? values : new Object[] {message};
  }
}
