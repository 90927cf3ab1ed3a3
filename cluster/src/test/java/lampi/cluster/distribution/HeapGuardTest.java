package lampi.cluster.distribution;

import static lampi.cluster.distribution.InMemoryCluster.ADAPTIVE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import lampi.runtime.Eventually;
import lampi.runtime.Trial;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions.Engine;
import lampi.runtime.threads.Daemons;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapGuardTest {
  private static final String SMALL =
      "def Count(n) = stop(). out<:stopped> + tau. Count(n + 1); Count(0)";

  /** It rests a little between its messages, so that it never fills the real heap. */
  private static final String GROWING =
      """
      def Wait(n, k) = if n == 0 then k<> else Wait(n - 1, k);
      def Grow(n, kept) = new k. (Wait(200, k) | k(). Grow(n + 1, n :: kept));
      Grow(0, [])
      """;

  /** Its frames hold no values. */
  private static final String DEEP =
      """
      new wait, deep. (
        !wait(n, k). if n == 0 then k<0> else wait<n - 1, k>
      | !deep(n, k). new a. (wait<20, a> | a(m). new r. (deep<m, r> | r(x). k<x + 1>))
      | deep<0, out>)
      """;

  @ParameterizedTest
  @CsvSource({"FUSED, false", "ACTORS, false", "FUSED, true"})
  void ofASmallRunAndAGrowingOneOnlyTheGrowingOneEnds(Engine engine, boolean growsItsStack) {
    // The guard looks once, and again when it has suspended the runs.
    AtomicInteger fullLooks = new AtomicInteger();
    var host =
        new NodePart.Host(
            Trial.PLAIN::compile,
            Trial.PLAIN::engine,
            new HeapGuard(() -> fullLooks.getAndDecrement() > 0));
    try (InMemoryCluster first = new InMemoryCluster(1, ADAPTIVE, host);
        InMemoryCluster second = new InMemoryCluster(1, ADAPTIVE, host);
        Trial small = new Trial(first, Trial.listening(engine), SMALL);
        Trial growing =
            new Trial(second, Trial.listening(engine), growsItsStack ? DEEP : GROWING)) {
      CompletableFuture<Outcome> counted = Daemons.supply("small", small::finish);
      CompletableFuture<Outcome> grown = Daemons.supply("growing", growing::finish);
      Eventually.holds(
          "it has grown", () -> second.communications(1) > (growsItsStack ? 200_000 : 4000));

      fullLooks.set(2);

      assertThat(CompletableFuture.anyOf(counted, grown).join())
          .isEqualTo(new Outcome.OutOfMemory());
      assertThat(counted).isNotDone();
      small.session.send(small.session.free("stop"), List.of());
      assertThat(counted.join()).isEqualTo(new Outcome.Quiescent(List.of()));
      assertThat(small.outputs()).containsExactly(":stopped");
    }
  }
}
