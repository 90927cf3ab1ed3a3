package lampi.cluster.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.stream.LongStream;
import lampi.cluster.simulation.NumberedRun.Tally;
import lampi.cluster.transport.RunPart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks the transport's promises under seeded faults. {@code -Dlampi.fuzz=N} runs N times as many
 * seeds, and {@code -Dlampi.nodes=N} sets the size of the large cluster.
 */
class DeliveryTest {
  private static final int SEEDS = 200 * Integer.getInteger("lampi.fuzz", 1);
  private static final int MANY_NODES = Integer.getInteger("lampi.nodes", 100);

  @Test
  void eachMessageArrivesOnceAndInOrderOrALossIsAnnounced() {
    Tally tally = Tally.NONE;
    for (long seed = 0; seed < SEEDS; seed++) {
      tally = tally.plus(play(new Simulation(seed)));
    }
    assertThat(tally.streams()).isGreaterThan(5L * SEEDS);
    assertThat(tally.messages()).isGreaterThan(200L * SEEDS);
    assertThat(tally.losses()).isGreaterThan(SEEDS);
    assertThat(tally.farewells()).isGreaterThan(SEEDS / 2);
  }

  @Test
  void aLargeClusterKeepsThePromisesToo() {
    Tally tally = new NumberedRun(new Simulation(1), MANY_NODES, 1).play(5);
    assertThat(tally.streams()).isGreaterThan((long) MANY_NODES * MANY_NODES / 4);
  }

  @Test
  void aSeedReplaysExactlyAndNoOtherIsLikeIt() {
    List<Long> digests = digests();
    assertThat(digests).doesNotHaveDuplicates().isEqualTo(digests());
  }

  @ParameterizedTest
  @CsvSource({
    "receive, 0, out of order",
    "receive, 2, out of order",
    "joined, 2, a second joining",
    "lost, 0, never arrived"
  })
  void aCallThatIsDroppedOrDoubledIsFound(String method, int times, String finding) {
    Simulation simulation = new Simulation(7, Weather.CALM);
    NumberedRun run = new NumberedRun(simulation, 3, 40);
    run.planted = part -> repeatingFirstCall(part, method, times);
    simulation.loop().after(1_000_000_000, () -> simulation.kill(3));
    assertThatThrownBy(() -> run.play(0)).hasMessageContainingAll("seed 7", finding);
  }

  private static Tally play(Simulation simulation) {
    int nodes = 1 + simulation.random().nextInt(6);
    return new NumberedRun(simulation, nodes, 40).play(simulation.random().nextInt(7));
  }

  private static List<Long> digests() {
    return LongStream.range(0, 20)
        .mapToObj(
            seed -> {
              Simulation simulation = new Simulation(seed);
              play(simulation);
              return simulation.loop().digest();
            })
        .toList();
  }

  /** Wraps a part so that the first call of one method is made so many times. */
  private static RunPart repeatingFirstCall(RunPart part, String name, int times) {
    boolean[] done = {false};
    return (RunPart)
        Proxy.newProxyInstance(
            RunPart.class.getClassLoader(),
            new Class<?>[] {RunPart.class},
            (proxy, method, arguments) -> {
              boolean first = method.getName().equals(name) && !done[0];
              done[0] |= first;
              Object result = null;
              try {
                for (int i = first ? times : 1; i > 0; i--) {
                  result = method.invoke(part, arguments);
                }
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
              return result;
            });
  }
}
