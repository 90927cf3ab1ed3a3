package lampi.context;

import lampi.calculus.syntax.PiProgram;
import lampi.runtime.session.SessionOptions;

/** A process, with the conversation that gets its result. It serves one session. */
public interface RunContext {
  PiProgram program();

  default SessionOptions.Context manner() {
    return SessionOptions.Context.FUNCTIONAL;
  }

  /** Runs the process and prints its result, or throws {@link RunHalted}. */
  void converse(ContextSession dialogue, OutputBuffer out) throws InterruptedException;
}
