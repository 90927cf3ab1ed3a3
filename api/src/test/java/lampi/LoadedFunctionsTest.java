package lampi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LoadedFunctionsTest {
  private static final Lampi LAMPI = Lampi.create();
  private static final Definitions DEFINITIONS =
      Definitions.parse(
          """
          limit = 6 * 7;
          share a b = a / b;
          spin n = spin n;
          pair x = (x, [x, limit]);
          """);

  @AfterAll
  static void stopTheActors() {
    LAMPI.close();
  }

  @ParameterizedTest
  @MethodSource("lampi.ValuesInRunsTest#ways")
  void aCallThatGoesWrongHasItsPlaceAndHarmsNoOther(RunOptions way) {
    try (LoadedFunctions loaded = LAMPI.load(DEFINITIONS, way)) {
      assertThat(loaded.call("share", 7, 2)).isEqualTo(3L);
      assertThatThrownBy(() -> loaded.call("share", 1, 0))
          .isInstanceOfSatisfying(
              RunException.class, it -> assertThat(it.ending()).isEqualTo(Ending.WRONG))
          .hasMessageStartingWith("<text>:2:13: ");
      assertThat(loaded.call("limit")).isEqualTo(42L);
      assertThat(loaded.call("pair", "a")).isEqualTo(TupleValue.of("a", List.of("a", 42L)));
    }
  }

  @Test
  void manyThreadsCallAtOnceWhileOneCallNeverEnds() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(5);
    Future<?> endless;
    try (LoadedFunctions loaded = LAMPI.load(DEFINITIONS)) {
      endless = threads.submit(() -> loaded.call("spin", 0));
      List<Future<Object>> calls =
          IntStream.range(0, 400)
              .mapToObj(n -> threads.submit(() -> loaded.call("share", 3 * n, 3)))
              .toList();
      for (int n = 0; n < calls.size(); n++) {
        assertThat(calls.get(n).get()).isEqualTo((long) n);
      }
    } finally {
      threads.shutdown();
    }
    assertThatThrownBy(endless::get).cause().hasMessageContaining("closed");
  }

  @Test
  void eachCallHasItsOwnLimits() {
    try (LoadedFunctions loaded = LAMPI.load(DEFINITIONS)) {
      LoadedFunctions brief = loaded.withMaxSteps(100);

      for (int i = 0; i < 200; i++) {
        assertThat(brief.call("share", 4, 2)).isEqualTo(2L);
      }
      assertThatThrownBy(() -> brief.call("spin", 0))
          .hasMessageStartingWith("stopped after 100 steps");
      assertThatThrownBy(() -> loaded.withTimeout(Duration.ofMillis(20)).call("spin", 0))
          .isInstanceOfSatisfying(
              RunException.class, it -> assertThat(it.ending()).isEqualTo(Ending.LIMIT))
          .hasMessageStartingWith("stopped after 20ms");
      assertThat(loaded.withTimeout(Duration.ofDays(1)).call("limit")).isEqualTo(42L);
    }
  }

  @Test
  void anInterruptStopsACallAndStaysSet() {
    try (LoadedFunctions loaded = LAMPI.load(DEFINITIONS)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> loaded.call("spin", 0)).hasMessage("interrupted");
      assertThat(Thread.interrupted()).isTrue();
      assertThat(loaded.call("limit")).isEqualTo(42L);
    }
  }

  @Test
  void aWrongNameOrNumberOfArgumentsIsExplained() {
    try (LoadedFunctions loaded = LAMPI.load(DEFINITIONS)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> loaded.call("shar"))
          .withMessageContaining("did you mean `share`?");
      assertThatThrownBy(() -> loaded.call("share", 1))
          .hasMessageStartingWith("<text>:2:1: ")
          .hasMessageEndingWith("is an argument missing?");
      assertThatThrownBy(() -> loaded.call("limit", 1))
          .hasMessageStartingWith("<text>:1:1: cannot apply 42");
    }
  }

  @Test
  void aDefinitionIsEvaluatedOnceAndMayCallJava() {
    AtomicInteger calls = new AtomicInteger();
    Definitions definitions =
        ProgramReader.create().open().parseDefinitions("base = next (); plus n = base + n; 1 / 0");

    try (LoadedFunctions loaded =
        LAMPI.load(
            definitions, RunOptions.create().function("next", unit -> calls.incrementAndGet()))) {
      assertThat(List.of(loaded.call("plus", 1), loaded.call("plus", 2))).containsExactly(2L, 3L);
    }
    assertThat(definitions.names()).containsExactly("base", "plus");
    assertThat(calls).hasValue(1);
    assertThatThrownBy(() -> LAMPI.load(definitions)).isInstanceOf(InputException.class);
  }

  @Test
  void faultsOfTheDefinitionsShowWhenTheyAreLoaded() {
    assertThatThrownBy(() -> LAMPI.load(Definitions.parse("bad = 1 / 0;")))
        .isInstanceOf(RunException.class)
        .hasMessageStartingWith("<text>:1:7: ");
    assertThatThrownBy(() -> Definitions.parse("1 + 1")).hasMessageContaining("defines nothing");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LAMPI.load(DEFINITIONS, RunOptions.create().as(Form.JSON)));
  }

  @Test
  void closingTheLampiClosesWhatItLoaded() {
    LoadedFunctions loaded;
    try (Lampi lampi = Lampi.create()) {
      loaded = lampi.load(DEFINITIONS);
    }
    assertThatIllegalStateException().isThrownBy(() -> loaded.call("limit"));
  }
}
