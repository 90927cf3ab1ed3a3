package lampi.runtime;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Step;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.Value;

/** A session over a π text, with all that its observer has heard. */
public final class Trial implements Observer, AutoCloseable {
  public static final LocalRunner PLAIN = runner("");

  // These two also move threads between workers at every chance.
  public static final LocalRunner COMPILING = runner("compile-after = 0, share-after = 0");
  public static final LocalRunner INTERPRETING =
      runner("compile-after = 1000000000, share-after = 0");

  /**
   * Four threads each offer to send a number of their own or to receive one, so many times. Each
   * adds up how many it sent less how many it got, and likewise the numbers and their squares. A
   * thread that is left alone gives up. The output is the three sums over all threads.
   */
  public static final String MIXED =
      """
      def T(left, id, count, sum, squares, c, alone, done) =
        if left == 0 then done<count, sum, squares>
        else (
          c<4 * left + id>. T(left - 1, id, count + 1, sum + 4 * left + id,
            squares + (4 * left + id) * (4 * left + id) %% 1000003, c, alone, done)
        + c(x). T(left - 1, id, count - 1, sum - x, squares - x * x %% 1000003, c, alone, done)
        + alone(). done<count, sum, squares>);
      def Sum(n, count, sum, squares, alone, done) =
        if n == 0 then out<count, sum, squares>
        else ([n = 1] alone<> | done(a, b, c). Sum(n - 1, count + a, sum + b, squares + c, alone, done));
      new c, alone, done. (
        T(%1$d, 0, 0, 0, 0, c, alone, done) | T(%1$d, 1, 0, 0, 0, c, alone, done)
      | T(%1$d, 2, 0, 0, 0, c, alone, done) | T(%1$d, 3, 0, 0, 0, c, alone, done)
      | Sum(4, 0, 0, 0, alone, done))
      """;

  /** The Fibonacci function with its two calls side by side. */
  public static final String FIB =
      """
      new fib. (
        !fib(n, k). if n < 2 then k<n> else
           new a, b. (fib<n - 1, a> | fib<n - 2, b> | a(x). b(y). k<x + y>)
      | fib<%d, out>)
      """;

  public final Session session;
  public final List<Message> messages = new CopyOnWriteArrayList<>();
  public final List<Step> steps = new CopyOnWriteArrayList<>();
  public final List<String> news = new CopyOnWriteArrayList<>();

  public Trial(Runner runner, SessionOptions options, String text) {
    session = runner.start(program(text), options, this);
  }

  private static LocalRunner runner(String settings) {
    return LocalRunner.start(
        ConfigFactory.parseString("akka.loglevel = warning, lampi.runtime {" + settings + "}"));
  }

  public static PiProgram program(String text) {
    return PiParser.parse(new Source("test.pi", text));
  }

  public static SessionOptions listening(SessionOptions.Engine engine) {
    return new SessionOptions(engine, 2, SessionOptions.Context.LISTENING, false);
  }

  /** What a process sends before it ends with no thread stuck. */
  public static List<String> outputs(Runner runner, SessionOptions options, String text) {
    try (Trial trial = new Trial(runner, options, text)) {
      assertThat(trial.finish()).isEqualTo(new Outcome.Quiescent(List.of()));
      return trial.outputs();
    }
  }

  public Outcome finish() {
    return session.settle(Long.MAX_VALUE);
  }

  /** The values of each message, with `_` for a name. */
  public List<String> outputs() {
    return messages.stream()
        .map(it -> it.values().stream().map(Trial::text).collect(joining(" ")))
        .toList();
  }

  public long counter(String label) {
    return session.statistics().counters().get(label);
  }

  private static String text(Value value) {
    return value instanceof Value.Data data ? data.datum().toString() : "_";
  }

  @Override
  public void received(Message message) {
    messages.add(message);
  }

  @Override
  public void stepped(Step step) {
    steps.add(step);
  }

  @Override
  public void noticed(String text) {
    news.add(text);
  }

  @Override
  public void close() {
    session.close();
  }
}
