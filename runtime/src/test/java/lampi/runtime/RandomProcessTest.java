package lampi.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lampi.calculus.RandomProcesses;
import lampi.calculus.lts.AllowedOutputs;
import lampi.calculus.lts.AllowedOutputs.Answer;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.DumpHeader;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.TraceValue;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.SessionOptions.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever a random process prints on any engine, the transition system allows it to print. {@code
 * -Dlampi.fuzz=N} runs N times as many processes.
 */
class RandomProcessTest {
  /** Each batch of so many processes is a test, with its own time limit. */
  private static final int PROCESSES = 400;

  /** A process that takes more steps than this is taken for an endless one, and left out. */
  private static final int STEPS = 2000;

  private record Way(Engine engine, int workers, boolean compiled) {
    Trial start(String text) {
      SessionOptions options =
          new SessionOptions(engine, workers, SessionOptions.Context.LISTENING, false);
      return new Trial(compiled ? Trial.COMPILING : Trial.INTERPRETING, options, text);
    }
  }

  private static List<Way> ways() {
    List<Way> ways = new ArrayList<>();
    for (Engine engine : Engine.values()) {
      // The actors engine has no workers of its own, and uses every core.
      for (int workers = engine == Engine.FUSED ? 1 : 2; workers <= 2; workers++) {
        ways.add(new Way(engine, workers, false));
        ways.add(new Way(engine, workers, true));
      }
    }
    return ways;
  }

  static IntStream firstSeeds() {
    return IntStream.range(0, Integer.getInteger("lampi.fuzz", 1)).map(batch -> batch * PROCESSES);
  }

  @ParameterizedTest
  @MethodSource("firstSeeds")
  void aRunPrintsOnlyWhatTheTransitionSystemAllows(int first) {
    int compared = 0;
    for (int seed = first; seed < first + PROCESSES; seed++) {
      String text = RandomProcesses.text(seed);
      Map<List<String>, Answer> answers = new HashMap<>();
      boolean decided = true;
      for (Way way : ways()) {
        try (Trial trial = way.start(text)) {
          Outcome outcome = settle(trial, seed, way);
          Answer answer =
              outcome instanceof Outcome.OutOfSteps
                  ? Answer.UNKNOWN
                  : answers.computeIfAbsent(trial.outputs(), it -> decide(text, it));
          assertThat(answer)
              .as("seed %d, %s printed %s for%n%s", seed, way, trial.outputs(), text)
              .isNotEqualTo(Answer.IMPOSSIBLE);
          decided &= answer == Answer.ALLOWED;
        }
      }
      compared += decided && !answers.containsKey(List.of()) ? 1 : 0;
    }
    System.out.printf("%d of %d processes printed, and were compared%n", compared, PROCESSES);
    assertThat(compared).isGreaterThan(PROCESSES * 3 / 4);
  }

  @ParameterizedTest
  @MethodSource("firstSeeds")
  void everyStepOfATracedRunIsATransition(int first, @TempDir Path folder) {
    Path dump = folder.resolve("run.jsonl");
    DumpHeader.Run run = new DumpHeader.Run("test.pi", null, null, null, null, Lts.PI, null, false);
    int withInternalSteps = 0;
    for (int seed = first; seed < first + PROCESSES; seed++) {
      String text = RandomProcesses.text(seed);
      PiProgram program = Trial.program(text);
      for (Engine engine : Engine.values()) {
        var options = new SessionOptions(engine, 2, SessionOptions.Context.LISTENING, true);
        try (Trial trial =
                new Trial(seed % 4 == 0 ? Trial.COMPILING : Trial.INTERPRETING, options, text);
            DumpRecorder recorder =
                DumpRecorder.open(OutputFile.named(dump, FileKind.DUMP, true), run, program)) {
          settle(trial, seed, new Way(engine, 2, seed % 4 == 0));
          trial.steps.forEach(recorder::step);
          withInternalSteps += trial.steps.size() > trial.messages.size() ? 1 : 0;
        }
        DumpCheck check = DumpCheck.of(dump, TransitionSystem.of(program, Lts.PI), true);
        assertThat(check.reasons().get(0))
            .as("seed %d on %s%n%s", seed, engine, text)
            .endsWith("each a legal transition");
      }
    }
    assertThat(withInternalSteps).isGreaterThan(PROCESSES * 3 / 2);
  }

  /** Both kinds of loop are beside the process: one that takes no step, and one that does. */
  @ParameterizedTest
  @MethodSource("firstSeeds")
  void aProcessBesideEndlessOnesStillPrintsEverything(int first) {
    String loops = "def Spin(n) = Spin(n + 1);\ndef Echo(c) = c(). (c<> | Echo(c));\n";
    int compared = 0;
    for (int seed = first; seed < first + PROCESSES / 10; seed++) {
      String text = RandomProcesses.text(seed);
      int main = text.lastIndexOf(";\n") + 2;
      String busy =
          loops
              + text.substring(0, main)
              + "Spin(0) | new c. (Echo(c) | c<>) | "
              + text.substring(main);
      for (Way way : ways()) {
        try (Trial trial = way.start(busy)) {
          Answer answer = Answer.IMPOSSIBLE;
          for (int round = 0; round < 200 && answer == Answer.IMPOSSIBLE; round++) {
            trial.session.settle(STEPS / 4);
            answer = decide(text, trial.outputs());
          }
          assertThat(answer)
              .as("seed %d, %s printed %s for%n%s", seed, way, trial.outputs(), busy)
              .isNotEqualTo(Answer.IMPOSSIBLE);
          compared += answer == Answer.ALLOWED ? 1 : 0;
        }
      }
    }
    assertThat(compared).isGreaterThan(ways().size() * PROCESSES / 10 * 3 / 4);
  }

  @Test
  void aMissingAnExtraOrAnEarlyOutputIsFoundOut() {
    String text = "new c. (c<1> | c<2> | c(x). out<x>. out<x + 10>)";
    assertThat(decide(text, List.of("2", "12"))).isEqualTo(Answer.ALLOWED);
    for (String wrong : List.of("2", "2 11", "12 2", "2 12 1")) {
      assertThat(decide(text, List.of(wrong.split(" ")))).isEqualTo(Answer.IMPOSSIBLE);
    }
  }

  private static Outcome settle(Trial trial, int seed, Way way) {
    Outcome outcome = trial.session.settle(STEPS);
    assertThat(outcome)
        .as("seed %d, %s", seed, way)
        .isInstanceOfAny(Outcome.Quiescent.class, Outcome.OutOfSteps.class);
    return outcome;
  }

  private static Answer decide(String text, List<String> printed) {
    List<Action> outputs =
        printed.stream()
            .map(
                it ->
                    Action.output(
                        new TraceValue.Free("out"), new TraceValue.Data(Datum.integer(it))))
            .toList();
    return AllowedOutputs.decide(Trial.program(text), outputs);
  }
}
