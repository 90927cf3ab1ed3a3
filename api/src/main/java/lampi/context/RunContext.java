package lampi.context;

import lampi.calculus.syntax.PiProgram;
import lampi.runtime.session.SessionOptions;

/**
 * A process, with the context that gets its result and prints it. Each instance is used for one
 * session.
 */
public interface RunContext {
  PiProgram program();

  default SessionOptions.Context contextKind() {
    return SessionOptions.Context.FUNCTIONAL;
  }

  /** Runs the process and prints its result, or throws {@link RunHalted}. */
  void runAndPrint(ContextSession session, OutputBuffer out) throws InterruptedException;
}
