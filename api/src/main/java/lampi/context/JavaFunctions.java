package lampi.context;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.Values;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.runtime.session.Message;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/**
 * Serves the caller's functions on public names, for one run. They are part of the context, so they
 * run in the caller's JVM wherever the process does.
 */
public final class JavaFunctions {
  /** Carries what a function threw, which may be a checked exception. */
  public static final class Thrown extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Thrown(Exception cause) {
      super(null, cause, false, false);
    }
  }

  private final Map<String, UnaryOperator<Object>> functions;
  private volatile long calls;
  private @Nullable Runnable instead;

  /** Each function takes and gives a value without names. */
  public JavaFunctions(Map<String, UnaryOperator<Object>> functions) {
    this.functions = functions;
  }

  public Set<String> names() {
    return functions.keySet();
  }

  /** How often a function has been called. It may have had an effect, so it is never repeated. */
  public long calls() {
    return calls;
  }

  /** From now on a call gets no answer, and this is done in its place. */
  void withhold(Runnable replacement) {
    instead = replacement;
  }

  /** Serves an {@link AppliedProcess}, which sends {@code f<(site, x), k>}. */
  void serveTerm(ContextSession session, List<Span> sites) {
    functions.forEach(
        (name, function) ->
            session.serve(
                session.free(name),
                message -> {
                  Tuple call = (Tuple) message.values().get(0).plain();
                  Span place = sites.get(((Long) call.get(0)).intValue());
                  if (instead != null) {
                    instead.run();
                  } else {
                    Value result = apply(name, function, call.get(1), place);
                    session.send(ContextSession.port(message, 1), result);
                  }
                }));
  }

  /** Serves a π process, which sends {@code f<x, r>}. Any other number of values make a tuple. */
  void serveProcess(ContextSession session, BiConsumer<Port, Value> answer) {
    functions.forEach(
        (name, function) ->
            session.serve(
                session.free(name),
                message -> {
                  Port reply = reply(name, message);
                  List<Value> values = message.values();
                  Object[] parts =
                      values.stream().limit(values.size() - 1L).map(Value::plain).toArray();
                  Object argument = parts.length == 1 ? parts[0] : Tuple.of(parts);
                  answer.accept(reply, apply(name, function, argument, message.span()));
                }));
  }

  private static Port reply(String name, Message message) {
    List<Value> values = message.values();
    if (!values.isEmpty() && values.get(values.size() - 1) instanceof Port reply) {
      return reply;
    }
    throw new RunHalted(
        new Outcome.Wrong(describe(name) + " needs a name to answer on", message.span()),
        "write `" + name + "<x, r>`");
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // A session calls one listener at a time.
  private Value apply(String name, UnaryOperator<Object> function, Object argument, Span place) {
    if (!Values.isData(argument)) {
      String cause = describe(name) + " takes data, but got " + Values.describe(argument);
      throw new RunHalted(new Outcome.Wrong(cause, place));
    }
    calls++;
    try {
      return Value.of(function.apply(argument));
    } catch (OutOfMemoryError e) {
      throw e;
    } catch (Thrown | Error e) {
      Throwable thrown = e instanceof Thrown ? e.getCause() : e;
      String cause = describe(name) + " threw " + Phrases.printable(String.valueOf(thrown));
      throw new RunHalted(new Outcome.Wrong(cause, place), "", thrown);
    }
  }

  private static String describe(String name) {
    return "the Java function `" + name + "`";
  }
}
