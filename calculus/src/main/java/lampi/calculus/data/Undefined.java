package lampi.calculus.data;

/** An operator or a primitive has no result for its operands. The message gives the cause. */
public final class Undefined extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Undefined(String cause) {
    super(cause, null, false, false);
  }

  /** The error of a {@code case} whose value fits none of its patterns. */
  public static Undefined noPattern(Object value) {
    return new Undefined(Values.describe(value) + " fits no pattern");
  }

  /** What is wrong, in words for a person. */
  public String cause() {
    return String.valueOf(getMessage());
  }
}
