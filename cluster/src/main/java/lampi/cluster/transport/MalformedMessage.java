package lampi.cluster.transport;

/** What arrived is nothing that a sound peer could have sent. */
public final class MalformedMessage extends RuntimeException {
  private static final long serialVersionUID = 1;

  public MalformedMessage(String what) {
    super("malformed message: " + what);
  }

  /** Refuses a message that does not meet a condition. */
  public static void unless(boolean condition, String fault) {
    if (!condition) {
      throw new MalformedMessage(fault);
    }
  }
}
