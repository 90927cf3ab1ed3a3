package lampi.context;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import lampi.calculus.data.Undefined;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import lampi.compiler.Fidelity;
import lampi.compiler.FreeInputs;
import lampi.compiler.ProcessCompiler;
import lampi.runtime.session.Message;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/**
 * The context of a π program: it hands each output to a printer, and sends the user's messages.
 *
 * @param printer it may throw {@link Undefined} for a message that it has no form for
 * @param feed null if the user sends nothing
 * @param slice how many steps a process may take to come to rest before it gets the next message
 */
public record OutputListing(
    PiProgram program,
    BiConsumer<NamedMessage, OutputBuffer> printer,
    JavaFunctions functions,
    @Nullable MessageFeed feed,
    long slice,
    Consumer<String> notes)
    implements RunContext {
  @Override
  public SessionOptions.Context contextKind() {
    return SessionOptions.Context.LISTENING;
  }

  @Override
  public void runAndPrint(ContextSession session, OutputBuffer out) throws InterruptedException {
    PortNames names = new PortNames(session);
    for (Name name : FreeNames.of(program)) {
      names.port(new ContextName(name.text(), false));
    }
    session.serveOtherNames(message -> print(names.named(message), message.span(), out));
    if (!functions.names().isEmpty()) {
      functions.serveProcess(session, answering(session, names));
    }
    if (feed != null) {
      try (MessageFeed messages = feed) {
        new Dialogue(session, names, messages, slice).run(out, notes);
      }
      return;
    }
    Outcome.Quiescent end = session.run();
    if (!end.waiting().isEmpty()) {
      throw new RunHalted(end);
    }
  }

  /**
   * How a Java function answers. On a public name that the process does not receive on, the answer
   * is an output like any other, as it would be from a function of the process.
   */
  private BiConsumer<Port, Value> answering(ContextSession session, PortNames names) {
    Set<String> inputs =
        DeepStack.call(
            () -> FreeInputs.of(ProcessCompiler.compile(program, Fidelity.LITERAL, List.of())));
    return (channel, value) -> {
      if (names.isPublic(channel) && !inputs.contains(names.name(channel).text())) {
        session.received(new Message(channel, List.of(value), Span.NONE, ""));
      } else {
        session.send(channel, value);
      }
    };
  }

  private void print(NamedMessage message, Span place, OutputBuffer out) {
    if (feed != null) {
      feed.channels().learn(message);
    }
    try {
      printer.accept(message, out);
    } catch (Undefined e) {
      throw new RunHalted(new Outcome.Wrong(e.cause(), place));
    }
  }
}
