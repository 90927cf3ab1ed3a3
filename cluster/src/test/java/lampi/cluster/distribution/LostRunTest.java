package lampi.cluster.distribution;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import lampi.cluster.simulation.Simulation;
import lampi.cluster.simulation.Weather;
import lampi.runtime.session.SessionOptions;
import org.junit.jupiter.api.Test;

/** What a run says when it has no node left, in the simulation. */
class LostRunTest {
  @Test
  void itNamesTheNodesThatShutDownTogetherAndTheOneThatWasKilled() {
    SessionOptions options =
        new SessionOptions(SessionOptions.Engine.FUSED, 1, SessionOptions.Context.LISTENING, false);
    Simulation simulation = new Simulation(1, Weather.CALM);
    SimulatedCluster cluster = new SimulatedCluster(simulation, RunSettings.plain(4, options));
    SimulatedContext context =
        new SimulatedContext(cluster, Workload.parse("new w. (w<> | !w(). w<>)"), false);
    cluster.loop.after(
        MILLISECONDS.toNanos(100), () -> List.of(1, 2, 3).forEach(simulation::terminate));
    cluster.loop.after(SECONDS.toNanos(2), () -> simulation.kill(4));

    assertThatThrownBy(context::finish).hasMessageContainingAll("n1", "n2", "n3", "n4");
  }
}
