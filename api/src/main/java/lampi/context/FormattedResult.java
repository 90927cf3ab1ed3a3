package lampi.context;

import lampi.calculus.data.Undefined;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Span;
import lampi.runtime.session.Outcome;

/**
 * The context that prints a result as a text, as lines or as JSON.
 *
 * @param place the term that gives the result, which an error points to
 */
public record FormattedResult(ProgramCall call, DataFormat format, Span place)
    implements RunContext {
  @Override
  public PiProgram program() {
    return call.program();
  }

  @Override
  public void runAndPrint(ContextSession session, OutputBuffer out) {
    PendingAnswer answer = call.start(session);
    Outcome.Quiescent end = session.run();
    if (answer.value == null) {
      throw new RunHalted(end);
    }
    Object result = answer.value.plain();
    try {
      format.write(result, out);
    } catch (Undefined e) {
      throw new RunHalted(new Outcome.Wrong(e.cause(), place), hint(result));
    }
    out.setResult(result);
  }

  private static String hint(Object result) {
    return Values.isName(result) ? "is an argument missing?" : "--as term prints any value";
  }
}
