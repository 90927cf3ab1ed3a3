package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs programs on simulated clusters, under seeded faults. {@code -Dlampi.fuzz=N} runs N times as
 * many seeds, and {@code -Dlampi.seed=N} replays one.
 */
class SimulatedRunTest {
  /** Seed 101 is the first with a hundred nodes. */
  private static final int SEEDS = Math.max(101, 100 * Integer.getInteger("lampi.fuzz", 1));

  /** Each batch of so many seeds is a test, with its own time limit. */
  private static final int BATCH = 1000;

  /** About half of what a hundred seeds usually exercise. */
  private static final Map<String, Integer> LEAST_IN_A_HUNDRED =
      Map.of(
          "nodes lost", 60,
          "nodes shut down", 12,
          "restores of several states", 40,
          "restores of incremental pieces", 20,
          "restores of incremental pieces with thunks", 1,
          "steals", 100,
          "sweeps", 5,
          "legal traces", 10,
          "random outputs ALLOWED", 6,
          "runs lost with all nodes", 1);

  static LongStream firstSeeds() {
    return LongStream.iterate(1, first -> first <= SEEDS, first -> first + BATCH);
  }

  @ParameterizedTest
  @MethodSource("firstSeeds")
  @DisabledIfSystemProperty(named = "lampi.seed", matches = ".+")
  void aRunAnswersAsIfThereWereNoFaultUnlessNoNodeIsLeft(long first) {
    long last = Math.min(SEEDS, first + BATCH - 1);
    Coverage coverage = new Coverage();
    Map<Long, AssertionError> failures = new TreeMap<>();
    LongStream.rangeClosed(first, last).parallel().forEach(seed -> play(seed, coverage, failures));
    System.out.printf("Seeds %d to %d: %s%n", first, last, coverage);
    failures.values().forEach(failure -> System.out.println(failure.getMessage()));
    if (!failures.isEmpty()) {
      throw failures.values().iterator().next();
    }
    long hundreds = (last - first + 1) / 100;
    LEAST_IN_A_HUNDRED.forEach(
        (what, least) ->
            assertThat(coverage.of(what)).as(what).isGreaterThanOrEqualTo(least * hundreds));
    assertThat(coverage.of("runs on 100 nodes") > 0).isEqualTo(last - first >= 100);
    for (FaultPlan.Fault fault : FaultPlan.Fault.values()) {
      assertThat(coverage.of(fault.name())).as(fault.name()).isGreaterThanOrEqualTo(hundreds);
    }
  }

  private static void play(long seed, Coverage coverage, Map<Long, AssertionError> failures) {
    try {
      Coverage own = new Scenario(seed).play();
      synchronized (coverage) {
        coverage.add(own);
      }
    } catch (AssertionError e) {
      synchronized (failures) {
        failures.put(seed, e);
      }
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "lampi.seed", matches = ".+")
  void theChosenSeedPasses() {
    System.out.println(new Scenario(Long.getLong("lampi.seed")).play());
  }

  @Test
  @DisabledIfSystemProperty(named = "lampi.seed", matches = ".+")
  void aSeedReplaysExactlyAndNoOtherIsLikeIt() {
    assertThat(digests()).doesNotHaveDuplicates().isEqualTo(digests());
  }

  private static List<Long> digests() {
    List<Long> digests = new ArrayList<>();
    for (long seed = 1; seed <= Math.min(300, SEEDS / 5); seed++) {
      Scenario scenario = new Scenario(seed);
      scenario.play();
      digests.add(scenario.cluster.loop.digest());
    }
    return digests;
  }
}
