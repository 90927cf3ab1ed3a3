package lampi.cluster.distribution;

import static lampi.runtime.Trial.FIB;
import static lampi.runtime.Trial.listening;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import lampi.calculus.trace.Step;
import lampi.runtime.Trial;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.SessionOptions.Engine;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DistributionTest {
  private static final SessionOptions FUSED =
      new SessionOptions(Engine.FUSED, 1, SessionOptions.Context.FUNCTIONAL, false);
  private static final SessionOptions ACTORS = listening(Engine.ACTORS);

  /** Both branches run for ever. */
  private static final String ENDLESS =
      "new f. (!f(n, k). new a, b. (f<n, a> | f<n, b> | a(x). b(y). k<x>) | f<0, out>)";

  private final InMemoryCluster cluster = new InMemoryCluster(3, InMemoryCluster.ADAPTIVE);
  private final InMemoryCluster inTurn = new InMemoryCluster(3, InMemoryCluster.ROUND_ROBIN);

  @AfterEach
  void stopTheParts() {
    cluster.close();
    inTurn.close();
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void everyNodeWorksAndTheStepsAreThoseOfOneMachine(Engine engine) {
    SessionOptions options = engine == Engine.FUSED ? FUSED : ACTORS;
    String text = FIB.formatted(engine == Engine.FUSED ? 33 : 20);
    try (Trial alone = new Trial(Trial.PLAIN, options, text);
        Trial spread = new Trial(cluster, options, text)) {
      assertThat(spread.finish()).isEqualTo(alone.finish());
      assertThat(spread.outputs()).isEqualTo(alone.outputs()).hasSize(1);
      assertThat(spread.session.statistics().communications())
          .isEqualTo(alone.session.statistics().communications());
      assertThat(spread.session.statistics().byNode().values()).hasSize(3).allMatch(n -> n > 0);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aLimitPausesAllNodesAndTheirWorkCanBeDropped(Engine engine) {
    try (Trial trial = new Trial(cluster, listening(engine), ENDLESS)) {
      assertThat(trial.session.settle(5000)).isEqualTo(new Outcome.OutOfSteps());
      trial.session.abandon();
      assertThat(trial.finish()).isInstanceOf(Outcome.Quiescent.class);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aThreadThatGoesWrongOnAnyNodeNamesItsPlace(Engine engine) {
    String text =
        """
        new f. (!f(n, d, k). if n == 0 then k<1 / d> else
          new a, b. (f<n - 1, 1, a> | f<n - 1, d, b> | a(x). b(y). k<x>)
        | f<9, 0, out>)
        """;
    try (Trial trial = new Trial(cluster, listening(engine), text)) {
      assertThat(((Outcome.Wrong) trial.finish()).span().place()).isEqualTo("test.pi:1:39");
    }
  }

  @ParameterizedTest
  @CsvSource({"ACTORS, false", "ACTORS, true", "FUSED, true", "FUSED, false"})
  void choicesOnDifferentNodesLoseAndDoubleNoMessage(Engine engine, boolean traced) {
    var options = new SessionOptions(engine, 2, SessionOptions.Context.LISTENING, traced);
    for (InMemoryCluster nodes : List.of(cluster, inTurn)) {
      assertThat(Trial.outputs(nodes, options, Trial.MIXED.formatted(3000)))
          .containsExactly("0 0 0");
    }
  }

  @Test
  void tauMatchAndReplicationReachTheNodes() {
    String text =
        "new a, b. (!a<1> | tau. a(x). a(y). ([a != b] [x = y] out<x + y> + [a = b] out<0>))";
    assertThat(Trial.outputs(inTurn, ACTORS, text)).containsExactly("2");
  }

  @Test
  void aReadyBranchOnAnotherNodeIsNotPassedOverForOneNearBy() {
    String text =
        """
        def L(a, b, c) = a<>. L(a, b, c) + b<>. L(a, b, c) + c<>. out<1>;
        new a, b, c. (!a(). 0 | !b(). 0 | c(). 0 | L(a, b, c))
        """;
    assertThat(Trial.outputs(inTurn, ACTORS, text)).containsExactly("1");
  }

  @Test
  void aChoiceThatWaitsOnThreeNodesIsStuckOnceAndCanStillBeEnded() {
    String text = "new a, b, c. (out<a, b, c> | a(). out<1> + b(). out<2> + c(). out<3>)";
    try (Trial trial = new Trial(inTurn, ACTORS, text)) {
      assertThat(((Outcome.Quiescent) trial.finish()).waiting())
          .singleElement()
          .satisfies(choice -> assertThat(choice.branches()).hasSize(3));
      List<Port> names = trial.messages.get(0).values().stream().map(Port.class::cast).toList();
      assertThat(names).allMatch(name -> trial.session.inspect(name).inputs().size() == 1);
      trial.session.send(names.get(1), List.of());
      assertThat(trial.finish()).isEqualTo(new Outcome.Quiescent(List.of()));
      assertThat(names).allMatch(name -> trial.session.inspect(name).inputs().isEmpty());
      assertThat(trial.outputs()).containsExactly("_ _ _", "2");
    }
  }

  @Test
  void stuckThreadsAreCountedOverAllNodes() {
    String text = "def W(n) = if n == 0 then 0 else new c. (c(). out<> | W(n - 1)); W(10)";
    try (Trial trial = new Trial(inTurn, ACTORS, text)) {
      assertThat(((Outcome.Quiescent) trial.finish()).waiting())
          .singleElement()
          .returns(10L, Outcome.Waiting::threads);
    }
  }

  @Test
  void deadChannelsAreCollectedAndLiveOnesOnOtherNodesAreNot() {
    String text =
        """
        def Loop(n, done) = if n == 0 then done<> else new c. (c<> | c(). Loop(n - 1, done));
        new a, b, c, done. (a<b> | b<c> | c<42> | done(). a(x). x(y). y(z). out<z> | Loop(150000, done))
        """;
    try (Trial trial = new Trial(inTurn, ACTORS, text)) {
      trial.finish();
      assertThat(trial.outputs()).containsExactly("42");
      assertThat(trial.counter("peak actors")).isLessThan(30_000);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void stepsOnAllNodesAreNumberedAfterTheirCauses(Engine engine) {
    SessionOptions traced = new SessionOptions(engine, 1, SessionOptions.Context.LISTENING, true);
    try (Trial trial = new Trial(cluster, traced, FIB.formatted(8))) {
      trial.finish();
      assertThat(trial.steps.stream().map(Step::number))
          .containsExactlyElementsOf(LongStream.rangeClosed(1, 134).boxed().toList());
      assertThat(trial.steps).allMatch(step -> step.sender().origin().step() < step.number());
      assertThat(trial.steps).extracting(Step::node).contains("n1", "n2", "n3");
    }
  }

  @Test
  void theContextFollowsNamesOnOtherNodesAndFetchesThemToTheRoot() {
    String text =
        """
        def Link(x, y) = !x(v, k). y<v, k>;
        new a, b, c. (out<a, b, c> | Link(a, b) | Link(b, c) | Link(c, end))
        """;
    try (Trial trial = new Trial(inTurn, ACTORS, text)) {
      trial.finish();
      List<Port> names = trial.messages.get(0).values().stream().map(Port.class::cast).toList();
      assertThat(names.stream().map(trial.session::follow)).containsOnly(trial.session.free("end"));
      assertThat(names.stream().map(trial.session::inspect))
          .allMatch(offers -> offers.node().equals("n1") && offers.inputs().size() == 1);
    }
  }

  @Test
  void aLongListOfClosuresTravelsThereAndBack() {
    String text =
        """
        new build, count, r, s. (
          !build(n, rest, k). if n == 0 then k<rest> else
             new cell. (!cell(m, j). rest<m + 1, j> | build<n - 1, cell, k>)
        | !count(m, j). j<m>
        | build<300000, count, r> | build<200000, count, s>
        | r(xs). s(ys). new a, b. (xs<0, a> | ys<0, b> | a(x). b(y). out<x + y>))
        """;
    try (Trial trial = new Trial(cluster, FUSED, text)) {
      trial.finish();
      assertThat(trial.outputs()).containsExactly("500000");
      assertThat(trial.session.statistics().byNode().get("n1")).isLessThan(800_010);
    }
  }
}
