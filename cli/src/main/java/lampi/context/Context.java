package lampi.context;

import lampi.calculus.syntax.Program;
import lampi.runtime.session.Options;

/** A process, with the conversation that gets its result. It serves one session. */
public interface Context {
  Program program();

  default Options.Context manner() {
    return Options.Context.FUNCTIONAL;
  }

  /** Runs the process and prints its result, or throws {@link Halt}. */
  void converse(Dialogue dialogue, Output out) throws InterruptedException;
}
