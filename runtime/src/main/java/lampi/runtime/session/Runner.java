package lampi.runtime.session;

import lampi.calculus.syntax.PiProgram;

/** Runs processes, in this JVM or on a cluster. One runner can have many runs at a time. */
public interface Runner extends AutoCloseable {
  /** Sets the program up. Nothing moves before the session's first {@link Session#settle}. */
  Session start(PiProgram program, SessionOptions options, Observer observer);

  /** Whether it can start a {@link SessionOptions.Context#DIRECTED} run. */
  default boolean canDirect() {
    return true;
  }

  @Override
  void close();
}
