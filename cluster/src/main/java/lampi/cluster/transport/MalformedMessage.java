package lampi.cluster.transport;

/** Thrown when the bytes that arrived could not have been sent by a correct peer. */
public final class MalformedMessage extends RuntimeException {
  private static final long serialVersionUID = 1;

  public MalformedMessage(String what) {
    super("malformed message: " + what);
  }

  /** Throws a {@code MalformedMessage} that describes the fault, unless the condition holds. */
  public static void unless(boolean condition, String fault) {
    if (!condition) {
      throw new MalformedMessage(fault);
    }
  }
}
