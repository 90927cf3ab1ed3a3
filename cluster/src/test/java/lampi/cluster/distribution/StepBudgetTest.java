package lampi.cluster.distribution;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import lampi.cluster.simulation.Simulation;
import lampi.cluster.simulation.Weather;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import org.junit.jupiter.api.Test;

/** How the steps of a settle are shared among the nodes, in the simulation. */
class StepBudgetTest {
  @Test
  void aSmallBudgetDoesNotHoldNodesBackInTheNextSettle() {
    String text = Workload.BUSY + "go(). new w, d. (w<> | !w(). w<> | Busy(100, d) | d(). out<1>)";
    SessionOptions options =
        new SessionOptions(
            SessionOptions.Engine.ACTORS, 1, SessionOptions.Context.LISTENING, false);
    // A snapshot would give every node a new budget.
    RunSettings settings = new RunSettings(3, options, true, Duration.ZERO, false, 4, 100_000);
    SimulatedCluster cluster = new SimulatedCluster(new Simulation(1, Weather.CALM), settings);
    SimulatedContext context = new SimulatedContext(cluster, Workload.parse(text), false);
    assertThat(context.settle(10)).isInstanceOf(Outcome.Quiescent.class);

    context.session.send(context.session.free("go"), List.of());
    cluster.loop.after(SECONDS.toNanos(1), context.session::close);
    assertThat(context.settle(Long.MAX_VALUE)).isEqualTo(new Outcome.Cancelled());
    assertThat(context.outputs()).containsExactly(List.of(1L));
  }
}
