package lampi.calculus.trace;

import java.util.Locale;

/** The paper's two labelled transition systems. */
public enum Lts {
  /** The plain one. A name that is sent to the context becomes public itself. */
  PI,
  /**
   * The one for Asynchronous Local π. The context gets a new name with a link to the name that was
   * sent. A link on a continuation is not replicated.
   */
  LOCAL;

  /** As the command line and the dumps spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
