package lampi.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.trace.RecordedEnding.Reason;
import lampi.cluster.ClusterFailure;
import lampi.context.DataAdapter;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.ProgramLoader;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.settings.SettingsReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a run or a call does when its session has lost more nodes than it can recover from. */
class LostSessionTest {
  private static final Config SETTINGS =
      SettingsReader.with(SettingsReader.defaults(), "lampi.encoding", "need");

  private final List<String> notes = new ArrayList<>();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Loses so many sessions, each at the end of its nth settle. */
  private static final class Losing implements Runner {
    private final Runner real = Runners.open(SETTINGS);
    private final int nth;
    private int losses;
    int sessions;

    Losing(int losses, int nth) {
      this.losses = losses;
      this.nth = nth;
    }

    @Override
    public Session start(PiProgram program, SessionOptions options, Observer observer) {
      Session session = real.start(program, options, observer);
      sessions++;
      if (losses-- <= 0) {
        return session;
      }
      int[] settles = {0};
      return (Session)
          Proxy.newProxyInstance(
              Session.class.getClassLoader(),
              new Class<?>[] {Session.class},
              (proxy, method, arguments) -> {
                Object result = method.invoke(session, arguments);
                boolean lost = result instanceof Outcome && ++settles[0] == nth;
                return lost ? new Outcome.Lost("node2", "it is unreachable") : result;
              });
    }

    @Override
    public void close() {
      real.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"a.lam, 1, 1", "a.lam, \\a b. b a, 2", "a.pi, 0, 1"})
  void aLostRunNamesTheNodeAndIsNotStartedAgain(String name, String text, int settle) {
    Losing runner = new Losing(1, settle);
    RunReport report = run(runner, name, text, null);
    assertThat(report.reason()).isEqualTo(Reason.FAILED);
    assertThat(report.message())
        .startsWith("node2 was lost (it is unreachable), and the run cannot go on\n");
    assertThat(runner.sessions).isOne();
    assertThat(out.size()).isZero();
    assertThat(notes).isEmpty();
  }

  @Test
  void aLostStreamKeepsWhatItHasPrinted() {
    RunReport report = run(new Losing(1, 2), "a.lam", "\\x. x", DataAdapter.BYTES);
    assertThat(report.reason()).isEqualTo(Reason.FAILED);
    assertThat(out.toString(UTF_8)).isEqualTo("abc");
  }

  @Test
  void aPlayThatLosesANodeFailsAndIsNoShorterTrace() {
    RunPlan plan = plan(DataPlan.NONE);
    var program = new ProgramLoader(null, LambdaScope.EMPTY).parse(Source.of("a.lam", "\\x. x"));
    try (Runner runner = new Losing(1, 2)) {
      assertThatThrownBy(
              () -> new SeededPlay(program, plan, 1, 5).trace(new SharedRunner(() -> runner)))
          .isInstanceOf(ClusterFailure.class)
          .hasMessageContaining("node2");
    }
  }

  @Test
  void aCallInAnIdleSessionThatIsLostIsMadeInANewOne() {
    try (Runner runner = new Losing(1, 3);
        SessionPool pool = pool(runner, "\\x. x + 1", Map.of())) {
      assertThat(call(pool, 1)).isEqualTo(2L);
      assertThat(call(pool, 2)).isEqualTo(3L);
      assertThat(notes)
          .containsExactly("node2 was lost (it is unreachable); making the call again");
    }
  }

  @Test
  void aCallInANewSessionThatIsLostFails() {
    try (Losing runner = new Losing(1, 2);
        SessionPool pool = pool(runner, "\\x. x + 1", Map.of())) {
      assertThatThrownBy(() -> call(pool, 1)).hasMessageStartingWith("node2 was lost");
      assertThat(runner.sessions).isOne();
      assertThat(call(pool, 2)).isEqualTo(3L);
    }
  }

  @Test
  void aCallThatHasCalledAJavaFunctionIsNotMadeAgain() {
    AtomicInteger calls = new AtomicInteger();
    try (Runner runner = new Losing(1, 3);
        SessionPool pool =
            pool(runner, "\\x. f x", Map.of("f", x -> (long) calls.incrementAndGet()))) {
      assertThat(call(pool, 0)).isEqualTo(1L);
      assertThatThrownBy(() -> call(pool, 0)).hasMessageStartingWith("node2 was lost");
      assertThat(calls).hasValue(2);
    }
  }

  private SessionPool pool(
      Runner runner, String text, Map<String, UnaryOperator<Object>> functions) {
    DataPlan data = new DataPlan(List.of(), null, functions, null, null);
    var program =
        new ProgramLoader(null, LambdaScope.EMPTY.open(true)).parse(Source.of("a.lam", text));
    return new SessionPool(program, plan(data), new SharedRunner(() -> runner));
  }

  private Object call(SessionPool pool, long argument) {
    return pool.call(List.of(argument), Span.NONE, SessionPool.CallLimits.of(plan(DataPlan.NONE)));
  }

  private RunPlan plan(DataPlan data) {
    return new RunPlan(SETTINGS, null, null, null, null, notes::add, data);
  }

  private RunReport run(Runner runner, String name, String text, DataAdapter io) {
    var input = new ByteArrayInputStream("abc".getBytes(UTF_8));
    RunPlan plan = new RunPlan(SETTINGS, null, io, input, null, notes::add, DataPlan.NONE);
    try (runner) {
      var program =
          new ProgramLoader(null, LambdaScope.EMPTY.open(true)).parse(Source.of(name, text));
      return new Execution(program, plan, new SharedRunner(() -> runner), out).run();
    }
  }
}
