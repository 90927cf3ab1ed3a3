package lampi.calculus.lts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import lampi.calculus.Pi;
import lampi.calculus.RandomProcesses;
import lampi.calculus.lts.AllowedOutputs.Answer;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.ActionScript;
import lampi.calculus.trace.Lts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllowedOutputsTest {
  private static final int PROCESSES = 400 * Integer.getInteger("lampi.fuzz", 1);

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          out<1> + tau. out<2> ==> out<2> ==> ALLOWED
          out<1> + tau. out<2> ==> out<1> ==> ALLOWED
          out<1> + tau. out<2> ==> out<1> out<2> ==> IMPOSSIBLE
          out<3> | new c. (out<1> + c()) ==> out<3> ==> IMPOSSIBLE
          """)
  void aBranchIsPrintedUnlessAnotherIsTaken(String text, String printed, Answer answer) {
    List<Action> outputs = ActionScript.parse(Source.of("script", printed)).actions();
    assertThat(AllowedOutputs.decide(Pi.parse(text), outputs)).isEqualTo(answer);
  }

  @Test
  void mostRandomProcessesEndAndWhatTheyPrintIsFoundToBeAllowed() {
    int compared = 0;
    int unknown = 0;
    for (int seed = 0; seed < PROCESSES; seed++) {
      String text = RandomProcesses.text(seed);
      PiProgram program = Pi.parse(text);
      List<Action> outputs = new ArrayList<>();
      if (runsToItsEnd(program, new Random(seed), outputs)) {
        Answer answer = AllowedOutputs.decide(program, outputs);
        assertThat(answer).as(text).isNotEqualTo(Answer.IMPOSSIBLE);
        compared += answer == Answer.ALLOWED && !outputs.isEmpty() ? 1 : 0;
        unknown += answer == Answer.UNKNOWN ? 1 : 0;
      }
    }
    System.out.printf(
        "%d of %d processes were compared, and %d were too large%n", compared, PROCESSES, unknown);
    assertThat(compared).isGreaterThan(PROCESSES * 4 / 5);
  }

  /** Follows a random schedule for a limited number of steps. */
  private static boolean runsToItsEnd(PiProgram program, Random random, List<Action> outputs) {
    Configuration run = new Configuration(TransitionSystem.of(program, Lts.PI));
    for (int step = 0; step < 200; step++) {
      assertThat(run.fault).isNull();
      List<Configuration> internal = StepScheduler.choices(run);
      List<Action> visible = run.actions();
      if (internal.isEmpty() && visible.isEmpty()) {
        return true;
      }
      int pick = random.nextInt(internal.size() + visible.size());
      if (pick < internal.size()) {
        run = internal.get(pick);
      } else {
        Action action = visible.get(pick - internal.size());
        outputs.add(action);
        run = WeakState.after(run, action).get(0);
      }
    }
    return false;
  }
}
