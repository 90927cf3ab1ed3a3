package lampi.runtime;

import static java.util.stream.Collectors.joining;
import static lampi.runtime.Trial.PLAIN;
import static lampi.runtime.Trial.listening;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import lampi.calculus.syntax.Datum;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.SessionOptions.Engine;
import lampi.runtime.session.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a session promises, on either engine. */
@ParameterizedClass
@EnumSource(Engine.class)
class SessionTest {
  private static final String OMEGA = "new w. (w<> | !w(). w<>)";

  @Parameter Engine engine;

  private Trial trial(String text) {
    return new Trial(PLAIN, listening(engine), text);
  }

  private List<String> outputs(String text) {
    return Trial.outputs(PLAIN, listening(engine), text);
  }

  @Test
  void anOutputsContinuationWaitsUntilItIsReceived() {
    assertThat(outputs("new c. (c<1>. out<3> | out<2>. c(x). 0)")).containsExactly("2", "3");
  }

  @Test
  void theProcessHasTheFirstClaimOnAFreeNameThatItListensOn() {
    assertThat(outputs("def Add(a) = a(x). out<x + 1>; c<1> | c<5> | Add(c)"))
        .containsExactly("2", "5");
  }

  @Test
  void stuckThreadsAreListedAndIdleServersAreNot() {
    String text =
        """
        def Server(s) = s(x). Server(s);
        def Two(n, a) = if n == 0 then 0 else (a(x). out<x> | Two(n - 1, a));
        new a, b, s, t, u. (Two(2, a) | b<>. out<0> | Server(s) | !t(). 0 | u<1>)
        """;
    try (Trial trial = trial(text)) {
      assertThat(((Outcome.Quiescent) trial.finish()).waiting())
          .extracting(Outcome.Waiting::channel, Outcome.Waiting::sending, Outcome.Waiting::threads)
          .containsExactly(tuple("a", false, 2L), tuple("b", true, 1L));
    }
  }

  @Test
  void aBudgetIsExactAndARunGoesOnAfterIt() {
    try (Trial trial = trial("new c. (c<3> | !c(n). if n == 0 then out<0, 0> else c<n - 1>)")) {
      assertThat(trial.session.settle(3)).isEqualTo(new Outcome.OutOfSteps());
      assertThat(trial.session.statistics().communications()).isEqualTo(3);
      assertThat(trial.session.settle(1)).isInstanceOf(Outcome.Quiescent.class);
      assertThat(trial.outputs()).containsExactly("0 0");
    }
  }

  @Test
  void aThreadThatDivergesHidesNoOther() {
    String calls = "new f, k. (!f(x, r). f<x, r> | f<0, k>)";
    try (Trial trial = trial(calls + " | " + OMEGA + " | new c. (c<7> | c(x). out<x>)")) {
      assertThat(trial.session.settle(engine == Engine.FUSED ? 2_000_000 : 2000))
          .isEqualTo(new Outcome.OutOfSteps());
      assertThat(trial.outputs()).containsExactly("7");
      trial.session.abandon();
      assertThat(trial.finish()).isInstanceOf(Outcome.Quiescent.class);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def Spin(n) = Spin(n + 1); Spin(0) | Spin(0) | out<7>",
        "def Ping() = Pong(); def Pong() = Ping(); def Both() = Ping() | out<7>; Both()",
        "def Split() = Split() | Split(); Split() | out<7>",
        "def Late(n) = if n == 9000 then out<7> else Late(n + 1); def S() = S() | 0; S() | Late(0)",
        "def Serve(a) = a(x). x<7> | Serve(a); new a. (Serve(a) | a<out>)"
      })
  void aConstantThatUnfoldsForEverHidesNothingBesideIt(String text) {
    for (boolean traced : List.of(false, true)) {
      SessionOptions options =
          new SessionOptions(engine, 1, SessionOptions.Context.LISTENING, traced);
      try (Trial trial = new Trial(PLAIN, options, text)) {
        for (int round = 0; round < 10_000 && trial.messages.isEmpty(); round++) {
          assertThat(trial.session.settle(100)).isEqualTo(new Outcome.OutOfSteps());
        }
        assertThat(trial.outputs()).containsExactly("7");
      }
    }
  }

  @Test
  void aRecursiveConstantMayAnswerOnAServersName() {
    String down = "def Down(k, c) = if k == 0 then c<0> else Down(k - 1, c);";
    assertThat(outputs(down + "new a. (Down(2, a) | !a(x). out<x>)")).containsExactly("0");
  }

  @Test
  void aLimitStopsThreadsThatTakeNoStep() {
    for (String text :
        List.of(
            "def Up(n) = if n < 0 then 0 else Up(n + 1); Up(0)", "def Say() = a<>. Say(); Say()")) {
      try (Trial trial = trial(text)) {
        assertThat(trial.session.settle(100)).isEqualTo(new Outcome.OutOfSteps());
      }
    }
  }

  @Test
  void aThreadThatGoesWrongNamesItsPlaceAndLeavesTheOthers() {
    try (Trial trial = trial("new c. (c<0> | c(x). out<1 / x>) | !in(y). out<y>")) {
      Outcome.Wrong wrong = (Outcome.Wrong) trial.finish();
      assertThat(wrong.cause()).contains("zero");
      assertThat(wrong.span().place()).isEqualTo("test.pi:1:26");
      trial.session.send(trial.session.free("in"), List.of(new Value.Data(Datum.of(4))));
      assertThat(trial.finish()).isInstanceOf(Outcome.Quiescent.class);
      assertThat(trial.outputs()).containsExactly("4");
    }
  }

  @Test
  void closingStopsAnEndlessRunAndItsActors() {
    try (Trial trial = trial(OMEGA)) {
      CompletableFuture<Outcome> outcome = CompletableFuture.supplyAsync(trial::finish);
      Eventually.holds("it runs", () -> trial.session.statistics().communications() > 0);
      trial.session.close();
      assertThat(outcome.join()).isEqualTo(new Outcome.Cancelled());
      Eventually.holds("no actor is left", () -> trial.counter("live actors") == 0);
    }
  }

  @Test
  void whatTheObserverThrowsIsThrownBySettle() {
    RuntimeException fault = new IllegalStateException("disk full");
    Observer failing =
        new Observer() {
          @Override
          public void received(Message message) {
            throw fault;
          }
        };
    try (Session session = PLAIN.start(Trial.program("out<1>"), listening(engine), failing)) {
      assertThatThrownBy(() -> session.settle(10)).isSameAs(fault);
    }
  }

  @Test
  void aFunctionalServerCanCallAChannelAndTheContext() {
    String text =
        """
        new twice, cell, r. (
          !twice(f, k). new a. (f<1, a> | a(x). new b. (f<x, b> | b(y). k<10 * y>))
        | cell(x, k). (k<x + 1> | cell(y, j). j<y + 2>)
        | twice<cell, r> | r(z). out<z, twice>)
        """;
    try (Trial trial = trial(text)) {
      trial.finish();
      Port f = trial.session.fresh();
      Port twice = (Port) trial.messages.get(0).values().get(1);
      trial.session.send(twice, List.of(f, trial.session.free("out")));
      for (int i = 1; i <= 2; i++) {
        trial.finish();
        assertThat(trial.messages.get(i).channel()).isSameAs(f);
        Port k = (Port) trial.messages.get(i).values().get(1);
        trial.session.send(k, List.of(new Value.Data(Datum.of(i + 4))));
      }
      assertThat(trial.finish()).isEqualTo(new Outcome.Quiescent(List.of()));
      assertThat(trial.outputs()).containsExactly("40 _", "1 _", "5 _", "60");
    }
  }

  @Test
  void aPlayingContextChoosesAmongWhatWaits() {
    SessionOptions playing = new SessionOptions(engine, 1, SessionOptions.Context.PLAYING, true);
    try (Trial trial = new Trial(PLAIN, playing, "a<1> | a<2>. b(x). a<x>")) {
      Port a = trial.session.free("a");
      Port b = trial.session.free("b");
      trial.finish();
      assertThat(trial.session.inspect(b).inputs()).isEmpty();
      trial.session.take(a, 1);
      trial.finish();
      trial.session.give(b, 0, List.of(new Value.Data(Datum.of(9))));
      trial.finish();
      assertThat(trial.session.inspect(a).outputs())
          .extracting(it -> ((Value.Data) it.values().get(0)).datum().toString())
          .containsExactly("1", "9");
      assertThat(trial.steps).extracting(it -> it.sender() == null).containsExactly(false, true);
    }
  }

  @Test
  void handlersThatCaptureTooMuchToCopyStillSeeTheirNames() {
    int depth = 2500;
    String nest =
        IntStream.range(0, depth)
            .mapToObj(i -> "new c. (c<%d> | !c(x%d). ".formatted(i, i))
            .collect(joining());
    String sum = IntStream.range(0, depth).mapToObj(i -> "x" + i).collect(joining(" + "));
    String text = nest + "out<" + sum + ">" + ")".repeat(depth);
    for (LocalRunner runner : List.of(PLAIN, Trial.COMPILING)) {
      assertThat(Trial.outputs(runner, listening(engine), text))
          .containsExactly("" + depth * (depth - 1) / 2);
    }
  }
}
