package lampi.cluster.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lampi.cluster.RecordingPart;
import lampi.cluster.client.ClientRun;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tests that the simulation does to its hosts what it says. */
class SimulationTest {
  private static final long SECOND = 1_000_000_000;

  private final Simulation simulation = new Simulation(5, Weather.CALM);
  private final EventLoop loop = simulation.loop();
  private ClientRun<RecordingPart> run;
  private RecordingPart node;

  @BeforeEach
  void open() {
    simulation.startNode(1, transport -> node = new RecordingPart(transport));
    run = simulation.open(RecordingPart::new);
    loop.runUntil(() -> node != null && node.heard("joined 1"));
  }

  @Test
  void aConditionThatNeverHoldsFailsWithTheSeed() {
    assertThatThrownBy(() -> loop.runUntil(() -> false))
        .hasMessageContainingAll("seed 5", "within PT2M");
    assertThatThrownBy(() -> new EventLoop(9).runUntil(() -> false))
        .hasMessageContainingAll("seed 9", "no event is left");
  }

  @Test
  void theWorkOfAPausedHostWaitsAndKeepsItsOrder() {
    List<String> done = new ArrayList<>();
    simulation.pause(1, 2 * SECOND);
    simulation.hostExecutor(1).after(2 * SECOND, () -> done.add("third"));
    simulation.hostExecutor(1).after(SECOND, () -> done.add("second"));
    simulation.hostExecutor(1).execute(() -> done.add("first"));
    run.part().say(1, "hello");
    loop.runFor(2 * SECOND - 1);
    assertThat(done).isEmpty();
    assertThat(node.heard("0: hello")).isFalse();
    loop.runUntil(() -> node.heard("0: hello"), SECOND / 100);
    assertThat(done).containsExactly("first", "second", "third");
  }

  @Test
  void theWorkOfAKilledHostIsDroppedEvenIfItRestarts() {
    List<String> done = new ArrayList<>();
    simulation.hostExecutor(1).after(SECOND, () -> done.add("work"));
    node.transport.schedule(SECOND, () -> done.add("timer"));
    simulation.startNode(1, RecordingPart::new);
    loop.runFor(3 * SECOND);
    assertThat(done).isEmpty();
    assertThat(run.part().calls()).endsWith("joined 2 n1");
  }

  @Test
  void aTerminatedNodeStopsWhenItIsEmpty() {
    simulation.terminate(1);
    loop.runUntil(() -> node.heard("leaving"));
    node.transport.left();
    loop.runUntil(() -> simulation.liveNodes().isEmpty(), SECOND);
    assertThat(node.calls()).endsWith("closed");
    assertThat(run.part().calls()).endsWith("lost 1 it was shut down");
  }

  @Test
  void aTerminatedNodeWhosePartNeverLeavesStopsAfterTenSeconds() {
    simulation.terminate(1);
    loop.runUntil(() -> simulation.liveNodes().isEmpty());
    assertThat(loop.now()).isBetween(10 * SECOND, 11 * SECOND);
  }

  @Test
  void aPartitionHoldsMessagesUpUntilItEnds() {
    simulation.partition(List.of(0), List.of(1), 2 * SECOND);
    node.say(0, "hello");
    loop.runUntil(() -> run.part().heard("1: hello"));
    assertThat(loop.now()).isBetween(2 * SECOND, 3 * SECOND);
  }

  @Test
  void aPartThatThrowsFailsTheTest() {
    node.onMessage = (from, message) -> Integer.parseInt("many");
    run.part().say(1, "x");
    assertThatThrownBy(() -> loop.runFor(SECOND))
        .hasMessageContainingAll("seed 5", "host 1")
        .hasRootCauseInstanceOf(NumberFormatException.class);
  }

  @Test
  void aPartThatItsTransportClosesAsFaultyFailsTheTest() {
    simulation.network().setDamage(it -> it.length > 1000 ? Arrays.copyOf(it, 100) : it);
    run.part().transport.send(1, new byte[2000]);
    assertThatThrownBy(() -> loop.runFor(SECOND)).hasMessageContaining("it is cut short");
  }

  @Test
  void trafficIsCountedAtBothEnds() {
    node.transport.send(0, new byte[100_000]);
    loop.runFor(SECOND / 10);
    SimulatedNetwork network = simulation.network();
    assertThat(network.sentBy(1)).isEqualTo(network.receivedBy(0));
    assertThat(network.sentBy(1).bytes()).isBetween(100_000L, 101_000L);
    assertThat(network.receivedBy(1).bytes()).isBetween(1L, 1000L);
  }

  @Test
  void aClosedRunLeavesNoPartOpenAndRunsNoTimer() {
    assertThat(simulation.openParts()).isEqualTo(2);
    node.transport.schedule(SECOND, () -> node.drained());
    run.close();
    loop.runFor(2 * SECOND);
    assertThat(simulation.openParts()).isZero();
    assertThat(node.calls()).endsWith("closed");
  }
}
