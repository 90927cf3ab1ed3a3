package lampi.runtime.session;

/**
 * The context's handle on a name. While the caller keeps a port, its channel stays alive and the
 * session returns that same object for that name. Ports are therefore compared by identity.
 */
public final class Port implements Value {
  private final Object name;

  /** Wraps a name. Only an implementation of {@link Session} should call this. */
  public Port(Object name) {
    this.name = name;
  }

  /** Returns the engine's own form of the name. Only a {@link Session} should call this. */
  public Object name() {
    return name;
  }
}
