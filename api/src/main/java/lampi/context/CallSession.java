package lampi.context;

import java.util.List;
import java.util.function.Consumer;
import lampi.calculus.data.Lists;
import lampi.calculus.data.Values;
import lampi.calculus.text.Span;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/**
 * A session of an {@link AppliedProcess} that answers one call after another. A call is one message
 * in and one out. Only one thread at a time may call, and any thread may close it. After a call
 * that throws, it is fit only to be closed.
 */
public final class CallSession implements AutoCloseable {
  private final AppliedProcess process;
  private final Session session;
  private final ContextSession context;
  private final JavaFunctions functions;
  private final PendingAnswer answer = new PendingAnswer();
  private final Port reply;
  private @Nullable Port entry;

  public CallSession(
      Runner runner,
      AppliedProcess process,
      SessionOptions options,
      JavaFunctions functions,
      Consumer<String> notes) {
    this.process = process;
    this.functions = functions;
    session =
        runner.start(
            process.encoded().program(),
            options,
            new Observer() {
              @Override
              public void received(Message message) {
                CallSession.this.context.received(message);
              }

              @Override
              public void noticed(String news) {
                notes.accept(news);
              }
            });
    context = new ContextSession(session, Long.MAX_VALUE);
    reply = context.serve(context.fresh(), message -> answer.accept(message.values().get(0)));
    context.once(context.free(process.encoded().continuation().text()), answer);
    functions.serveTerm(context, process.sites());
  }

  /** Evaluates the program's definitions, unless that is done. Throws {@link RunHalted}. */
  public Port prepare(long steps) {
    if (entry == null) {
      entry = (Port) await(steps);
    }
    return entry;
  }

  /**
   * Gives the result, which is data, or throws {@link RunHalted}.
   *
   * @param place what an error points to that has no place of its own
   */
  public Object call(List<Object> arguments, long steps, Span place) {
    context.send(prepare(steps), Value.of(Lists.of(arguments)), reply);
    Object result;
    try {
      result = process.result(await(steps).plain());
    } catch (RunHalted halt) {
      throw halt.outcome() instanceof Outcome.Wrong wrong && !wrong.span().isKnown()
          ? new RunHalted(new Outcome.Wrong(wrong.cause(), place))
          : halt;
    }
    if (!Values.isData(result)) {
      throw new RunHalted(
          new Outcome.Wrong(
              "Java needs data as a result, but got " + Values.describe(result), place),
          Values.isName(result) ? "is an argument missing?" : "");
    }
    return result;
  }

  /** How often this session has called a Java function. */
  public long javaCalls() {
    return functions.calls();
  }

  private Value await(long steps) {
    Outcome outcome = session.settle(steps);
    Value value = answer.value;
    answer.value = null;
    if (value == null || !(outcome instanceof Outcome.Quiescent)) {
      throw new RunHalted(outcome);
    }
    return value;
  }

  @Override
  public void close() {
    session.close();
  }
}
