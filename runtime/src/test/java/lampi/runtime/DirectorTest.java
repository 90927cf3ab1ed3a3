package lampi.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.stream.IntStream;
import lampi.calculus.RandomProcesses;
import lampi.calculus.trace.Step;
import lampi.runtime.session.Director;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Runner;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.SessionOptions.Context;
import lampi.runtime.session.SessionOptions.Engine;
import lampi.runtime.session.WaitingPrefix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A directed run makes the steps that it is told to make, and no others. */
class DirectorTest {
  private static final int PROCESSES = 300;
  private static final int STEPS = 500;

  static IntStream firstSeeds() {
    return IntStream.range(0, Integer.getInteger("lampi.fuzz", 1)).map(batch -> batch * PROCESSES);
  }

  private static Trial directed(Runner runner, Engine engine, String text) {
    return new Trial(runner, new SessionOptions(engine, 2, Context.DIRECTED, true), text);
  }

  @ParameterizedTest
  @MethodSource("firstSeeds")
  void aFreeRunIsRepeatedStepByStepOnTheOtherEngine(int first) {
    int compared = 0;
    for (int seed = first; seed < first + PROCESSES; seed++) {
      String text = RandomProcesses.text(seed);
      Runner runner = seed % 4 == 0 ? Trial.COMPILING : Trial.INTERPRETING;
      for (Engine engine : Engine.values()) {
        Engine other = engine == Engine.FUSED ? Engine.ACTORS : Engine.FUSED;
        SessionOptions listening = new SessionOptions(other, 2, Context.LISTENING, true);
        try (Trial free = new Trial(runner, listening, text);
            Trial replay = directed(runner, engine, text)) {
          Outcome end = free.session.settle(STEPS);
          Outcome replayed = follow(free.steps, replay);
          String about = "seed %d on %s%n%s".formatted(seed, engine, text);
          assertThat(portable(replay.steps)).as(about).isEqualTo(portable(free.steps));
          if (end instanceof Outcome.Quiescent) {
            assertThat(stuck(replayed)).as(about).isEqualTo(stuck(end));
          }
          compared += replay.steps.size();
        }
      }
    }
    System.out.printf("%d steps of %d processes were compared%n", compared, PROCESSES);
    assertThat(compared).isGreaterThan(20 * PROCESSES);
  }

  private static Outcome follow(List<Step> steps, Trial trial) {
    Director director = trial.session.director();
    Outcome outcome = trial.finish();
    for (Step step : steps) {
      assertThat(trial.steps).hasSize((int) step.number() - 1);
      WaitingPrefix output = director.prefix(step.sender().origin());
      if (step.receiver() == null) {
        director.take(output);
      } else {
        director.communicate(output, director.prefix(step.receiver().origin()));
      }
      outcome = trial.finish();
    }
    return outcome;
  }

  /** The steps without their workers and sources, which differ from run to run. */
  private static List<List<Object>> portable(List<Step> steps) {
    return steps.stream()
        .map(it -> List.of(it.channel(), it.values(), origin(it.sender()), origin(it.receiver())))
        .toList();
  }

  private static String origin(Step.Prefix prefix) {
    return prefix == null ? "the context" : prefix.origin() + " at " + prefix.span().start();
  }

  private static List<String> stuck(Outcome outcome) {
    return ((Outcome.Quiescent) outcome)
        .waiting().stream().map(it -> it.threads() + " at " + it.span().start()).sorted().toList();
  }

  @Test
  void twoBranchesOfOneChoiceCannotBeMadeToCommunicate() {
    try (Trial trial = directed(Trial.PLAIN, Engine.FUSED, "a<> + a(). 0")) {
      trial.finish();
      Director director = trial.session.director();
      List<WaitingPrefix> both = director.prefixes();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> director.communicate(both.get(0), both.get(1)));
    }
  }

  @Test
  void onlyADirectedRunHasADirector() {
    try (Trial trial = new Trial(Trial.PLAIN, Trial.listening(Engine.FUSED), "a<>")) {
      assertThatIllegalStateException().isThrownBy(trial.session::director);
    }
  }
}
