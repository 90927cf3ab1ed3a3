package lampi.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Threads with state on several workers of the fused engine. */
class WorkersTest {
  private static final String GROUPS =
      """
      def Server(n, ask) = ask(reply). reply<n>. Server(n + 1, ask);
      def Client(left, sum, ask, reply, done) =
        if left == 0 then done<sum> else ask<reply>. reply(x). Client(left - 1, sum + x, ask, reply, done);
      def Groups(n, done) =
        if n == 0 then 0
        else new ask, a, b. (Server(0, ask) | Client(%1$d, 0, ask, a, done) | Client(%1$d, 0, ask, b, done)
          | Groups(n - 1, done));
      def Sum(n, total, done) = if n == 0 then out<total> else done(x). Sum(n - 1, total + x, done);
      new done. (Groups(8, done) | Sum(16, 0, done))
      """;

  private static Trial trial(int workers, String text) {
    var options =
        new SessionOptions(
            SessionOptions.Engine.FUSED, workers, SessionOptions.Context.LISTENING, false);
    return new Trial(Trial.COMPILING, options, text);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void severalWorkersTakeExactlyTheStepsOfOne(int workers) {
    try (Trial trial = trial(workers, GROUPS.formatted(2000))) {
      assertThat(trial.finish()).isEqualTo(new Outcome.Quiescent(List.of()));
      assertThat(trial.outputs()).containsExactly("" + 8 * (3999 * 4000 / 2));
      assertThat(trial.session.statistics().communications()).isEqualTo(16 * 2 * 2000 + 16);
      assertThat(trial.counter("peak actors")).isGreaterThan(1);
    }
  }

  @Test
  void aLimitIsExactOnSeveralWorkersAndTheRunGoesOnAfterIt() {
    try (Trial trial = trial(3, GROUPS.formatted(2000))) {
      assertThat(trial.session.settle(12_345)).isEqualTo(new Outcome.OutOfSteps());
      assertThat(trial.session.statistics().communications()).isEqualTo(12_345);
      assertThat(trial.finish()).isEqualTo(new Outcome.Quiescent(List.of()));
      assertThat(trial.outputs()).hasSize(1);
    }
  }

  @Test
  void threadsThatGetStuckOnDifferentWorkersAreCountedTogether() {
    String text =
        """
        def Hop(n, c, never) = if n == 0 then never(). out<> else (c<> | c(). Hop(n - 1, c, never));
        def Start(n, c, never) = if n == 0 then 0 else (Hop(200, c, never) | Start(n - 1, c, never));
        new c, never. Start(50, c, never)
        """;
    try (Trial trial = trial(2, text)) {
      assertThat(((Outcome.Quiescent) trial.finish()).waiting())
          .singleElement()
          .returns(50L, Outcome.Waiting::threads);
    }
  }

  @Test
  void aTreeThatGrowsForEverHidesNoOtherThread() {
    String text =
        """
        def Later(n) = if n == 0 then out<0> else new d. (d(). Later(n - 1) | d<>);
        new node. (!node(). (node<> | node<>) | node<> | Later(16))
        """;
    try (Trial trial = trial(1, text)) {
      for (int round = 0; round < 40 && trial.messages.isEmpty(); round++) {
        assertThat(trial.session.settle(50_000)).isEqualTo(new Outcome.OutOfSteps());
      }
      assertThat(trial.outputs()).containsExactly("0");
    }
  }

  @Test
  void closingStopsEveryWorker() {
    try (Trial trial = trial(3, GROUPS.formatted(Long.MAX_VALUE))) {
      CompletableFuture<Outcome> outcome = CompletableFuture.supplyAsync(trial::finish);
      Eventually.holds("all workers run", () -> trial.counter("live actors") == 3);
      trial.session.close();
      assertThat(outcome.join()).isEqualTo(new Outcome.Cancelled());
      Eventually.holds("no actor is left", () -> trial.counter("live actors") == 0);
    }
  }
}
