package lampi.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lampi.calculus.syntax.Datum;
import lampi.runtime.session.Message;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.SessionOptions.Engine;
import lampi.runtime.session.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Choice, tau, match and replication, on either engine. Threads are shared at every chance. */
@ParameterizedClass
@EnumSource(Engine.class)
class ChoiceTest {
  @Parameter Engine engine;

  private List<String> outputs(String text) {
    return Trial.outputs(Trial.COMPILING, Trial.listening(engine), text);
  }

  @Test
  void exactlyOneOfTwoReadyBranchesHappens() {
    assertThat(outputs("new a, b. (a<1> | b<2> | a(x). out<x> + b(y). out<y>)"))
        .singleElement()
        .isIn("1", "2");
  }

  @Test
  void aChoiceDoesNotTalkToItself() {
    String text = "def Both(c) = c<1>. out<0> + c(x). out<x>; new c. (Both(c) | %s)";
    assertThat(outputs(text.formatted("0"))).isEmpty();
    assertThat(outputs(text.formatted("Both(c)"))).containsExactlyInAnyOrder("0", "1");
  }

  @Test
  void aMatchTellsNamesAndDataApart() {
    String text =
        """
        def Test(i, x, y) = [x = y] out<i, true> + [x != y] out<i, false>;
        new a, b. (Test(1, a, a) | Test(2, a, b) | Test(3, 300, 299 + 1) | Test(4, 1, 2)
          | Test(5, 9223372036854775807 + 1, 9223372036854775808))
        """;
    assertThat(outputs(text))
        .containsExactlyInAnyOrder("1 true", "2 false", "3 true", "4 false", "5 true");
  }

  @Test
  void aMatchTellsALinkFromItsTargetEvenForAFunctionalContext() {
    String text = "new f, g. (!f(x, k). k<x> | !g(x, k). f<x, k> | [f != g] out<1>)";
    var options = new SessionOptions(engine, 1, SessionOptions.Context.FUNCTIONAL, false);
    assertThat(Trial.outputs(Trial.COMPILING, options, text)).containsExactly("1");
  }

  @Test
  void aFunctionTakesAnOutputBranchAndNeverFeedsAnInputBranch() {
    String text =
        """
        def Try(f) = f(x, k). out<0> + f<6, out>;
        new f. (!f(n, k). k<n * 7> | Try(f))
        """;
    assertThat(outputs(text)).containsExactly("42");
  }

  /** Each loop ends only when its last branch is taken, while the others are always ready. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "def L(a, b) = a<>. L(a, b) + b<>. out<1>; new a, b. (!a(). 0 | b(). 0 | L(a, b))",
        "def L(a, b) = b(). out<1> + a(). L(a, b); new a, b. (!a<> | b<> | L(a, b))",
        "def L(a) = a<>. L(a) + tau. out<1>; new a. (!a(). 0 | L(a))",
        "def L() = tau. L() + tau. L() + tau. L() + out<1>; L()",
        "def S(c) = c<0>. S(c); def R(c) = c(x). if x == 1 then out<x> else R(c);"
            + " new c. (S(c) | S(c) | R(c) | tau. c<1>)"
      })
  void whatIsReadyAgainAndAgainIsNotPassedOver(String text) {
    try (Trial trial = new Trial(Trial.COMPILING, Trial.listening(engine), text)) {
      assertThat(trial.session.settle(100_000)).isInstanceOf(Outcome.Quiescent.class);
      assertThat(trial.outputs()).containsExactly("1");
    }
  }

  @Test
  void readyBranchesAreTakenAboutEquallyOften() {
    String text =
        """
        def L(n, i, j, a, b, c) =
          if n == 0 then out<(i > 800 && j > 800 && 3000 - i - j > 800)>
          else (a<>. L(n - 1, i + 1, j, a, b, c) + b<>. L(n - 1, i, j + 1, a, b, c)
            + c<>. L(n - 1, i, j, a, b, c));
        new a, b, c. (!a(). 0 | !b(). 0 | !c(). 0 | L(3000, 0, 0, a, b, c))
        """;
    assertThat(outputs(text)).containsExactly("true");
  }

  @Test
  void aStuckChoiceIsListedWithTheBranchesThatItOffers() {
    String text =
        """
        def Server(a) = a(x). Server(a) + a<0>. Server(a);
        def Wait(n, a, b) = tau. ([n = 0] a(x). 0 + b<1>. out<1> + [n != 0] b<2>);
        new a, b, s, t. (Wait(0, a, b) | Wait(0, a, b) | Server(s) | t<1> + t<2>)
        """;
    try (Trial trial = new Trial(Trial.COMPILING, Trial.listening(engine), text)) {
      List<Outcome.Waiting> waiting = ((Outcome.Quiescent) trial.finish()).waiting();
      assertThat(waiting).singleElement().returns(2L, Outcome.Waiting::threads);
      assertThat(waiting.get(0).branches())
          .extracting(it -> it.channel() + (it.sending() ? "!" : "?") + it.span().place())
          .containsExactly("a?test.pi:2:35", "b!test.pi:2:45");
    }
  }

  @Test
  void aReplicatedProcessUnfoldsOnDemandAndIsIdleOtherwise() {
    String text =
        """
        new fresh. (!new r. (fresh<r> | r(x). out<x>) | fresh(a). fresh(b). [a != b] a<1>. b<2>)
        """;
    assertThat(outputs(text)).containsExactlyInAnyOrder("1", "2");
  }

  @Test
  void theContextTakesOneBranchOnAFreeNameThatTheProcessListensOn() {
    assertThat(outputs("c<1> + c<2> + c(x). out<x>")).singleElement().isIn("1", "2");
  }

  @Test
  void aPlayingContextSeesNoWithdrawnBranch() {
    var playing = new SessionOptions(engine, 1, SessionOptions.Context.PLAYING, true);
    try (Trial trial = new Trial(Trial.PLAIN, playing, "a<1> + b(x). a<x>")) {
      Port a = trial.session.free("a");
      trial.finish();
      assertThat(trial.session.inspect(a).outputs()).hasSize(1);
      trial.session.give(trial.session.free("b"), 0, List.of(new Value.Data(Datum.of(9))));
      trial.finish();
      assertThat(trial.session.inspect(a).outputs())
          .extracting(Message::values)
          .containsExactly(List.of(new Value.Data(Datum.of(9))));
    }
  }

  @Test
  void fourThreadsThatSendOrReceiveAMillionTimesLoseAndDoubleNothing() {
    assertThat(
            Trial.outputs(Trial.PLAIN, Trial.listening(engine), Trial.MIXED.formatted(1_000_000)))
        .containsExactly("0 0 0");
  }

  @Test
  void theSameHoldsIfTheThreadsKeepChangingWorkers() {
    assertThat(outputs(Trial.MIXED.formatted(20_000))).containsExactly("0 0 0");
  }

  /** The names of each round are held only by the branches that lost in the next. */
  @Test
  void branchesThatLoseKeepNoChannelAlive() {
    String text =
        """
        def L(n, old, never) =
          if n == 0 then out<0> else new c. (c(). old<> + old(). c<> + never(). old<> + tau. L(n - 1, c, never));
        new first, never. L(50000, first, never)
        """;
    try (Trial trial = new Trial(Trial.COMPILING, Trial.listening(engine), text)) {
      trial.finish();
      assertThat(trial.outputs()).containsExactly("0");
      assertThat(trial.counter("peak actors")).isLessThan(10_000);
    }
  }
}
