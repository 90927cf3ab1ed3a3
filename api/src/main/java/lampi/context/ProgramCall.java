package lampi.context;

import java.util.List;
import lampi.calculus.data.Lists;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.encoder.Encoder.Encoded;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/**
 * How the context asks the process of a λ-program for its result. It sends the arguments, if there
 * are any, and serves the Java functions.
 */
public final class ProgramCall {
  private final Encoded encoded;
  private final @Nullable AppliedProcess applied;
  private final List<Object> arguments;
  private final JavaFunctions functions;

  /** For a process that sends its result unasked. */
  public ProgramCall(Encoded encoded, JavaFunctions functions) {
    this.encoded = encoded;
    this.applied = null;
    this.arguments = List.of();
    this.functions = functions;
  }

  /** For a process that waits for its arguments. */
  public ProgramCall(AppliedProcess process, List<Object> arguments, JavaFunctions functions) {
    this.encoded = process.encoded();
    this.applied = process;
    this.arguments = arguments;
    this.functions = functions;
  }

  PiProgram program() {
    return encoded.program();
  }

  /** The variables whose values nobody knows. */
  List<Name> freeVariables() {
    return encoded.freeVariables();
  }

  JavaFunctions functions() {
    return functions;
  }

  /** Sets the listeners. The answer has the result once the process has run. */
  PendingAnswer start(ContextSession session) {
    PendingAnswer answer = new PendingAnswer();
    Port p = session.free(encoded.continuation().text());
    AppliedProcess process = applied;
    if (process == null) {
      session.once(p, answer);
    } else {
      functions.serveTerm(session, process.sites());
      Port reply = session.once(session.fresh(), value -> take(session, process, value, answer));
      session.once(p, entry -> session.send((Port) entry, Value.of(Lists.of(arguments)), reply));
    }
    return answer;
  }

  private static void take(
      ContextSession session, AppliedProcess process, Value reply, PendingAnswer answer) {
    Object result = process.result(reply.plain());
    if (process.isLazy() && result instanceof Port trigger) {
      session.send(trigger, session.once(session.fresh(), answer));
    } else {
      answer.accept(Value.of(result));
    }
  }
}
