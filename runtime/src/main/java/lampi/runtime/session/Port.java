package lampi.runtime.session;

/**
 * The context's hold on a name. While the caller keeps a port, its channel lives, and the session
 * gives that same object for the same name, so ports compare by identity.
 */
public final class Port implements Value {
  private final Object name;

  /** For sessions only. */
  public Port(Object name) {
    this.name = name;
  }

  /** The engine's own form of the name. For sessions only. */
  public Object name() {
    return name;
  }
}
