package lampi.cluster.distribution;

import static lampi.cluster.distribution.InMemoryCluster.ADAPTIVE;
import static lampi.cluster.distribution.InMemoryCluster.ROUND_ROBIN;
import static lampi.runtime.Trial.FIB;
import static lampi.runtime.Trial.listening;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lampi.calculus.trace.Step;
import lampi.cluster.coordination.NodeLostException;
import lampi.cluster.transport.RunPolicy;
import lampi.runtime.Eventually;
import lampi.runtime.Trial;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.SessionOptions.Context;
import lampi.runtime.session.SessionOptions.Engine;
import lampi.runtime.session.Value;
import lampi.runtime.threads.Daemons;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Nodes come and go under the real engines, each with two workers. */
class RecoveryTest {
  private static final Outcome DONE = new Outcome.Quiescent(List.of());
  private static final SessionOptions FUNCTIONS =
      new SessionOptions(Engine.FUSED, 2, Context.FUNCTIONAL, false);

  /**
   * In each round, four threads pass numbers to each other through mixed choices, as in {@link
   * Trial#MIXED}. The round's output has its number, and two sums that a lost or doubled message
   * would keep from being zero. The rounds go on until a message comes on {@code stop}.
   */
  private static final String ROUNDS =
      """
      def T(left, id, count, sum, c, alone, done) =
        if left == 0 then done<count, sum> else
        ( c<4 * left + id>. T(left - 1, id, count + 1, sum + 4 * left + id, c, alone, done)
        + c(x). T(left - 1, id, count - 1, sum - x, c, alone, done)
        + alone(). done<count, sum>);
      def Sum(round, n, count, sum, alone, done) =
        if n == 0 then out<round, count, sum>. (stop(). 0 + tau. Round(round + 1))
        else if n == 1 then (alone<>. done(a, b). Sum(round, 0, count + a, sum + b, alone, done)
                             + done(a, b). Sum(round, 0, count + a, sum + b, alone, done))
        else done(a, b). Sum(round, n - 1, count + a, sum + b, alone, done);
      def Round(round) = new c, alone, done. (
        T(30, 0, 0, 0, c, alone, done) | T(30, 1, 0, 0, c, alone, done)
      | T(30, 2, 0, 0, c, alone, done) | T(30, 3, 0, 0, c, alone, done)
      | Sum(round, 4, 0, 0, alone, done));
      Round(1)
      """;

  private static final String TOTAL =
      "new total. (total<0> | !add(k). new c. (c<k> | total(n). c(m). (total<n + m> | out<n + m>)))";

  static Stream<Arguments> setups() {
    List<Arguments> setups = new ArrayList<>();
    for (Engine engine : Engine.values()) {
      for (boolean traced : List.of(false, true)) {
        setups.add(
            Arguments.of(new SessionOptions(engine, 2, Context.LISTENING, traced), ADAPTIVE));
        setups.add(
            Arguments.of(new SessionOptions(engine, 2, Context.LISTENING, traced), ROUND_ROBIN));
      }
    }
    return setups.stream();
  }

  private static CompletableFuture<Outcome> begin(Trial trial) {
    return Daemons.supply("trial", trial::finish);
  }

  private static void awaitOutputs(Trial trial, CompletableFuture<Outcome> outcome) {
    int before = trial.messages.size();
    Eventually.holds("it prints", () -> trial.messages.size() > before + 2 || outcome.isDone());
    assertThat(outcome).isNotDone();
  }

  private static Outcome add(Trial trial, long amount) {
    trial.session.send(trial.session.free("add"), List.of(Value.of(amount)));
    return trial.finish();
  }

  @ParameterizedTest
  @MethodSource("setups")
  void eachOutputAndStepComesOnceThroughKillsShutdownsAndJoins(
      SessionOptions options, RunPolicy policy) {
    try (InMemoryCluster cluster = new InMemoryCluster(3, policy);
        Trial trial = new Trial(cluster, options, ROUNDS)) {
      CompletableFuture<Outcome> outcome = begin(trial);
      List<Runnable> events =
          List.of(
              () -> cluster.kill(2),
              cluster::join,
              () -> cluster.kill(1),
              cluster::join,
              () -> cluster.shutDown(3),
              () -> {
                cluster.nodes().forEach(cluster::kill);
                cluster.join();
                cluster.join();
              },
              () -> trial.session.send(trial.session.free("stop"), List.of()));
      for (Runnable event : events) {
        awaitOutputs(trial, outcome);
        event.run();
      }
      assertThat(outcome.join()).isEqualTo(DONE);
      assertThat(trial.outputs())
          .isEqualTo(
              LongStream.rangeClosed(1, trial.messages.size()).mapToObj(n -> n + " 0 0").toList());
      assertThat(trial.news).hasSize(5).allMatch(it -> it.contains("is out of the run"));
      assertThat(trial.steps.stream().map(Step::number).toList())
          .isEqualTo(LongStream.rangeClosed(1, trial.steps.size()).boxed().toList());
      assertThat(trial.steps)
          .allMatch(it -> it.sender() == null || it.sender().origin().step() < it.number());
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void aServiceTakesEachMessageOnceWhicheverNodeIsKilled(SessionOptions options, RunPolicy policy) {
    try (InMemoryCluster cluster = new InMemoryCluster(3, policy);
        Trial trial = new Trial(cluster, options, TOTAL)) {
      List<String> totals = new ArrayList<>();
      for (long n = 1; n <= 30; n++) {
        CompletableFuture<?> fault =
            Daemons.supply(
                "fault",
                () -> {
                  cluster.kill(cluster.nodes().get(trial.messages.size() % 3));
                  cluster.join();
                  return true;
                });
        assertThat(add(trial, n)).isEqualTo(DONE);
        totals.add(Long.toString(n * (n + 1) / 2));
        fault.join();
      }
      assertThat(trial.outputs()).isEqualTo(totals);
    }
  }

  @ParameterizedTest
  @CsvSource({"FUSED, 1", "FUSED, 2", "FUSED, 3", "ACTORS, 1", "ACTORS, 3"})
  void theWorkOfAKilledNodeIsDoneAgain(Engine engine, int victim) {
    boolean fused = engine == Engine.FUSED;
    try (InMemoryCluster cluster = new InMemoryCluster(3, ADAPTIVE);
        Trial trial =
            new Trial(
                cluster, fused ? FUNCTIONS : listening(engine), FIB.formatted(fused ? 38 : 22))) {
      CompletableFuture<Outcome> outcome = begin(trial);
      Eventually.holds("it works", () -> cluster.communications(victim) > 0);
      cluster.kill(victim);
      cluster.join();
      assertThat(outcome.join()).isEqualTo(DONE);
      assertThat(trial.outputs()).containsExactly(fused ? "39088169" : "17711");
      assertThat(trial.news).singleElement().asString().contains("n" + victim);
    }
  }

  @ParameterizedTest
  @CsvSource({"FUSED, 39, false", "ACTORS, 22, false", "ACTORS, 22, true"})
  void nodesThatShutDownHandOverWithoutUndoingAStep(Engine engine, int n, boolean roundRobin) {
    SessionOptions options = engine == Engine.FUSED ? FUNCTIONS : listening(engine);
    try (InMemoryCluster cluster = new InMemoryCluster(3, roundRobin ? ROUND_ROBIN : ADAPTIVE);
        Trial alone = new Trial(Trial.PLAIN, options, FIB.formatted(n));
        Trial trial = new Trial(cluster, options, FIB.formatted(n))) {
      CompletableFuture<Outcome> outcome = begin(trial);
      Eventually.holds("it works", () -> cluster.communications(2) > 0);
      cluster.shutDown(2);
      cluster.shutDown(1);
      assertThat(outcome.join()).isEqualTo(alone.finish());
      assertThat(trial.outputs()).isEqualTo(alone.outputs());
      assertThat(trial.session.statistics().communications())
          .isEqualTo(alone.session.statistics().communications());
      assertThat(trial.news).hasSize(2);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aNameThatTheContextHoldsOutlivesTheRoot(Engine engine) {
    try (InMemoryCluster cluster = new InMemoryCluster(3, ROUND_ROBIN);
        Trial trial = new Trial(cluster, listening(engine), "new a. (out<a> | a(x). out<x>)")) {
      trial.finish();
      Port name = (Port) trial.messages.get(0).values().get(0);
      cluster.kill(1);
      assertThat(trial.session.inspect(name).inputs()).hasSize(1);
      cluster.kill(2);
      trial.session.send(name, List.of(Value.of(7L)));
      assertThat(trial.finish()).isEqualTo(DONE);
      assertThat(trial.outputs()).containsExactly("_", "7");
    }
  }

  @Test
  void aRunThatNoNodeComesToIsLostWithTheNamesOfAll() {
    RunPolicy impatient = new RunPolicy(false, Duration.ofSeconds(1), Duration.ofMillis(50));
    try (InMemoryCluster cluster = new InMemoryCluster(3, impatient);
        Trial trial = new Trial(cluster, listening(Engine.FUSED), TOTAL)) {
      add(trial, 1);
      cluster.nodes().forEach(cluster::kill);
      assertThat(add(trial, 2)).isEqualTo(new Outcome.Lost("n3", "killed; so were n1, n2"));
      assertThatThrownBy(() -> trial.session.inspect(trial.session.free("add")))
          .isInstanceOf(NodeLostException.class);
      assertThat(trial.outputs()).containsExactly("1");
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void withoutSnapshotsOnlyALossAfterAnOutputEndsTheRun(Engine engine) {
    RunPolicy off = new RunPolicy(false, Duration.ZERO, Duration.ofMinutes(1));
    try (InMemoryCluster cluster = new InMemoryCluster(4, off);
        Trial trial = new Trial(cluster, listening(engine), TOTAL)) {
      cluster.kill(1);
      assertThat(add(trial, 1)).isEqualTo(DONE);
      cluster.shutDown(2);
      assertThat(add(trial, 2)).isEqualTo(DONE);
      cluster.kill(3);
      assertThat(add(trial, 3)).isEqualTo(new Outcome.Lost("n3", "killed"));
      assertThat(trial.outputs()).containsExactly("1", "3");
    }
  }
}
