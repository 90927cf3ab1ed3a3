package lampi.calculus;

import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;

/** Processes for tests. */
public final class Pi {
  private Pi() {}

  public static PiProgram parse(String text) {
    return PiParser.parse(Source.of("t.pi", text));
  }
}
