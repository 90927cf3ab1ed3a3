package lampi.runtime.session;

import lampi.calculus.syntax.PiProgram;

/** A place where processes run: this JVM or a cluster. It runs many at a time. */
public interface Runner extends AutoCloseable {
  /** Sets the program up. Nothing moves before the session's first {@link Session#settle}. */
  Session start(PiProgram program, SessionOptions options, Observer observer);

  @Override
  void close();
}
