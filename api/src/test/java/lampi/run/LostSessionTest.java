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
import java.util.function.Supplier;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.trace.RecordedEnding.Reason;
import lampi.cluster.ClusterFailure;
import lampi.context.DataAdapter;
import lampi.context.DataFormat;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.ProgramLoader;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.settings.SettingsReader;
import org.junit.jupiter.api.Test;

/** What a run does when its runner loses a node. */
class RepeatTest {
  private static final Config SETTINGS =
      SettingsReader.with(SettingsReader.defaults(), "lampi.encoding", "need");

  private final List<String> notes = new ArrayList<>();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Loses so many sessions, each at the end of its nth settle. */
  private static final class Losing implements Runner {
    private final Runner real = Runners.open(SETTINGS);
    private final int nth;
    private int losses;

    Losing(int losses, int nth) {
      this.losses = losses;
      this.nth = nth;
    }

    @Override
    public Session start(PiProgram program, SessionOptions options, Observer observer) {
      Session session = real.start(program, options, observer);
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

  @Test
  void aTermStartsAgainEvenFromTheMiddleOfItsReadBack() {
    assertThat(run(new Losing(2, 2), "a.lam", "\\a b. b a", null).reason()).isEqualTo(Reason.DONE);
    assertThat(out.toString(UTF_8)).isEqualTo("\\x y. y x\n");
    assertThat(notes)
        .hasSize(2)
        .containsOnly("node2 was lost (it is unreachable); starting the run again");
  }

  @Test
  void aTermThatKeepsLosingNodesIsGivenUp() {
    RunReport report = run(new Losing(4, 1), "a.lam", "1", null);
    assertThat(report.reason()).isEqualTo(Reason.FAILED);
    assertThat(report.message()).contains("node2");
    assertThat(notes).hasSize(3);
  }

  @Test
  void aProcessIsNeverRepeated() {
    assertThat(run(new Losing(1, 1), "a.pi", "0", null).reason()).isEqualTo(Reason.FAILED);
    assertThat(notes).isEmpty();
  }

  @Test
  void aStreamIsNotRepeatedOnceItHasPrinted() {
    RunReport report = run(new Losing(1, 2), "a.lam", "\\x. x", DataAdapter.BYTES);
    assertThat(report.reason()).isEqualTo(Reason.FAILED);
    assertThat(out.toString(UTF_8)).isEqualTo("abc");
  }

  @Test
  void aStreamThatHasOnlyReadStartsAgainWithItsWholeInput() {
    RunReport report =
        run(new Losing(1, 2), "a.lam", "import \"list\"; reverse", DataAdapter.BYTES);
    assertThat(report.reason()).isEqualTo(Reason.DONE);
    assertThat(notes).hasSize(1);
    assertThat(out.toString(UTF_8)).isEqualTo("cba");
  }

  @Test
  void aPlayThatLosesANodeFailsAndIsNoShorterTrace() {
    RunPlan plan = new RunPlan(SETTINGS, null, null, null, null, notes::add, DataPlan.NONE);
    var program = new ProgramLoader(null, LambdaScope.EMPTY).parse(Source.of("a.lam", "\\x. x"));
    try (Runner runner = new Losing(1, 2)) {
      assertThatThrownBy(
              () -> new SeededPlay(program, plan, 1, 5).trace(new SharedRunner(() -> runner)))
          .isInstanceOf(ClusterFailure.class)
          .hasMessageContaining("node2");
    }
  }

  @Test
  void aTermStartsAgainWithItsArgumentsWhichAreReadOnce() {
    AtomicInteger reads = new AtomicInteger();
    Supplier<Object> argument = () -> "read " + reads.incrementAndGet();
    DataPlan data = new DataPlan(List.of(argument), DataFormat.TEXT, Map.of(), null, null);

    assertThat(run(new Losing(2, 1), "a.lam", "\\x. x", null, data).reason())
        .isEqualTo(Reason.DONE);
    assertThat(out.toString(UTF_8)).isEqualTo("read 1");
    assertThat(notes).hasSize(2);
  }

  @Test
  void aTermIsNotRepeatedOnceItHasCalledAJavaFunction() {
    DataPlan data = new DataPlan(List.of(), null, Map.of("f", x -> x), null, null);

    assertThat(run(new Losing(1, 1), "a.lam", "f 1", null, data).reason()).isEqualTo(Reason.FAILED);
    assertThat(notes).isEmpty();
  }

  @Test
  void aCallThatLosesANodeIsMadeAgain() {
    RunPlan plan = new RunPlan(SETTINGS, null, null, null, null, notes::add, DataPlan.NONE);
    var program =
        new ProgramLoader(null, LambdaScope.EMPTY).parse(Source.of("a.lam", "\\x. x + 1"));
    try (Runner runner = new Losing(1, 2);
        SessionPool pool = new SessionPool(program, plan, new SharedRunner(() -> runner))) {
      assertThat(pool.call(List.of(1L), Span.NONE, SessionPool.CallLimits.of(plan))).isEqualTo(2L);
      assertThat(notes)
          .containsExactly("node2 was lost (it is unreachable); making the call again");
    }
  }

  private RunReport run(Runner runner, String name, String text, DataAdapter io) {
    return run(runner, name, text, io, DataPlan.NONE);
  }

  private RunReport run(Runner runner, String name, String text, DataAdapter io, DataPlan data) {
    var input = new ByteArrayInputStream("abc".getBytes(UTF_8));
    RunPlan plan = new RunPlan(SETTINGS, null, io, input, null, notes::add, data);
    try (runner) {
      var program =
          new ProgramLoader(null, LambdaScope.EMPTY.open(true)).parse(Source.of(name, text));
      return new Execution(program, plan, new SharedRunner(() -> runner), out).run();
    }
  }
}
