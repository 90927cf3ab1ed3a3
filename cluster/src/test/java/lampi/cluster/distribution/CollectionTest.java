package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import lampi.cluster.simulation.Simulation;
import lampi.cluster.simulation.Weather;
import lampi.runtime.session.Message;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The collection of names that nodes share, in the simulation. */
class CollectionTest {
  private static final SessionOptions LITERAL =
      new SessionOptions(SessionOptions.Engine.ACTORS, 1, SessionOptions.Context.PLAYING, false);

  private static final int BOXES = 6;

  private static SimulatedCluster cluster(long seed, int nodes) {
    RunSettings settings =
        new RunSettings(nodes, LITERAL, true, Duration.ofSeconds(1), false, 16, 10_000);
    return new SimulatedCluster(new Simulation(seed, Weather.CALM), settings);
  }

  private static SimulatedContext open(SimulatedCluster cluster, String text) {
    return new SimulatedContext(cluster, Workload.parse(text), false);
  }

  @Test
  void directoriesStayBoundedWhileAHundredThousandSharedNamesDie() {
    SimulatedCluster cluster = cluster(1, 3);
    SimulatedContext context = open(cluster, ProcessWorkloads.deadNames(500).text());
    context.finish();
    assertThat(context.inspect(context.session.free("out")).outputs())
        .extracting(SimulatedContext::integers)
        .containsExactly(List.of(42L));
    assertThat(cluster.coverage.of("sweeps")).isGreaterThan(20);
    assertThat(cluster.largestDirectory()).isBetween(2000, 12_000);
    cluster.close();
  }

  /** This test does not replay exactly, since the JVM decides when a port is dead. */
  @Test
  void portsThatTheContextDropsAreReleasedAlsoAcrossRestores() {
    SessionOptions options =
        new SessionOptions(SessionOptions.Engine.FUSED, 1, SessionOptions.Context.LISTENING, false);
    SimulatedCluster cluster =
        new SimulatedCluster(new Simulation(1, Weather.CALM), RunSettings.plain(1, options));
    SimulatedContext context = open(cluster, "!in(r). new k. (r<k> | k(y). out<y>)");
    Session session = context.session;
    context.reaction =
        message -> {
          if (message.values().get(0) instanceof Port k) {
            session.send(k, List.of(SimulatedContext.integer(1)));
          }
        };
    for (int round = 0; round < 8; round++) {
      for (int i = 0; i < 100; i++) {
        session.send(session.free("in"), List.of(session.fresh()));
      }
      if (round % 3 == 2) {
        cluster.start(1);
      }
      assertThat(context.finish()).isEmpty();
      assertThat(context.messages).hasSize(200);
      context.messages.clear();
      System.gc();
    }
    assertThat(cluster.coverage.of("restores of a snapshot")).isEqualTo(2);
    assertThat(cluster.largestDirectory()).as("of 1,600 ports").isBetween(100, 1000);
  }

  /** A restore begins a collection even while the session has no request. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aQuestionInTheMiddleOfACollectionLosesNoName(int seed) {
    String text =
        """
        def Boxes(n) = if n == 0 then 0
          else new a, b, c, d. (boxes<a> | a<b> | b<c> | c<d> | d<n> | Boxes(n - 1));
        Boxes(%d)
        """
            .formatted(BOXES);
    SimulatedCluster cluster = cluster(seed, 5);
    SimulatedContext context =
        open(cluster, new Workload("boxes", text, null).withBallast().text());
    context.finish();
    List<Message> boxes = context.inspect(context.session.free("boxes")).outputs();
    long marks = cluster.coverage.of("marks");
    cluster.simulation.kill(1 + seed);
    cluster.runUntil(() -> cluster.coverage.of("marks") > marks);

    List<Long> contents = new ArrayList<>();
    for (Message box : boxes) {
      Value content = box.values().get(0);
      while (content instanceof Port inner) {
        List<Message> outputs = context.inspect(inner).outputs();
        assertThat(outputs).hasSize(1);
        content = outputs.get(0).values().get(0);
      }
      contents.add((Long) content.plain());
    }
    assertThat(contents).hasSize(BOXES).doesNotHaveDuplicates();
  }
}
