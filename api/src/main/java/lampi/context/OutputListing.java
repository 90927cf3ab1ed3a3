package lampi.context;

import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.runtime.session.Message;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.Value;

/** The context of a π program: it prints each output, and numbers private names as they appear. */
public final class OutputListing implements RunContext {
  private final PiProgram program;
  private final Map<Port, String> names = new HashMap<>();
  private int privateNames;

  public OutputListing(PiProgram program) {
    this.program = program;
  }

  @Override
  public PiProgram program() {
    return program;
  }

  @Override
  public SessionOptions.Context contextKind() {
    return SessionOptions.Context.LISTENING;
  }

  @Override
  public void runAndPrint(ContextSession session, OutputBuffer out) {
    for (Name name : FreeNames.of(program)) {
      names.put(session.free(name.text()), PiPrinter.name(name.text()));
    }
    session.serveOtherNames(message -> out.line(format(message)));
    Outcome.Quiescent end = session.run();
    if (!end.waiting().isEmpty()) {
      throw new RunHalted(end);
    }
  }

  private String format(Message message) {
    StringJoiner line = new StringJoiner(", ", format(message.channel()) + "<", ">");
    for (Value value : message.values()) {
      line.add(value instanceof Value.Data data ? data.datum().toString() : format((Port) value));
    }
    return line.toString();
  }

  private String format(Port name) {
    return names.computeIfAbsent(name, unseen -> "#" + ++privateNames);
  }
}
