package lampi.checker.bisimulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import lampi.calculus.syntax.CoreForms;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.Source;
import lampi.checker.deadlock.DeadlockCheck;
import lampi.checker.deadlock.RunRules;
import lampi.checker.deadlock.RunVerdict;
import lampi.checker.states.Effort;
import org.junit.jupiter.api.Test;

class DeadlockCheckTest {
  private static final int SCALE = Integer.getInteger("lampi.fuzz", 1);

  @Test
  void theVerdictAndTheLengthAreThoseOfASearchThroughEveryInterleaving() {
    Map<String, Integer> compared = new TreeMap<>();
    for (int seed = 0; seed < 600 * SCALE; seed++) {
      RandomPairs pairs = new RandomPairs(new Random(seed * 7919L + 1), 1);
      List<String> names = List.of("a", "b");
      Finite threads =
          Finite.of("|", List.of(), pairs.process(3, names, true), pairs.process(4, names, true));
      for (int i = 0; i < 1 + seed % 4; i++) {
        Finite message =
            Finite.of("out", List.of(names.get(i % 2), names.get(seed % 2)), Finite.NIL);
        threads = Finite.of("|", List.of(), threads, message);
      }
      Finite closed = Finite.of("new", List.of("a"), Finite.of("new", List.of("b"), threads));
      int shortest = stepsToBeStuck(closed);
      RunVerdict verdict = verdict(closed.toString());
      int found = verdict.schedule() == null ? -1 : verdict.schedule().events().size();
      assertThat(found).as(closed.toString()).isEqualTo(shortest);
      assertThat(verdict.answer()).isEqualTo(shortest < 0 ? "yes" : "no");
      compared.merge(shortest < 0 ? "yes" : shortest < 2 ? "soon" : "later", 1, Integer::sum);
    }
    assertThat(compared)
        .hasSize(3)
        .allSatisfy((kind, count) -> assertThat(count).as(kind).isGreaterThan(20));
  }

  @Test
  void aScheduleToAFaultHasNoStepsThatItDoesNotNeed() {
    RunVerdict verdict =
        verdict("tau. tau. tau. 0 | tau. tau. 0 | new c. (c<0> + c<1> | c(n). out<1 / n>)");
    assertThat(verdict.schedule().events()).hasSize(1);
    assertThat(verdict.schedule().fault().cause()).isEqualTo("division by zero");
  }

  @Test
  void aThreadThatLoopsHidesNoFault() {
    String process = "def Loop = tau. Loop; Loop | new c. (c<0> + c<1> | c(n). out<1 / n>)";
    assertThat(verdict(process).reason()).isEqualTo("A run goes wrong after 1 step.");
  }

  private static RunVerdict verdict(String text) {
    BitSet blocking = new BitSet();
    int index = 0;
    for (Process process :
        Subterms.of(CoreForms.of(PiParser.parse(new Source("", text))).program())) {
      if (process instanceof Process.Input) {
        blocking.set(index++);
      } else if (process instanceof Process.Output output) {
        blocking.set(index++, !(output.next() instanceof Process.Nil));
      }
    }
    return DeadlockCheck.verdict(
        Checks.system(text), new RunRules(Set.of(), blocking, null, ""), new Effort(Checks.LIMITS));
  }

  /** The fewest steps to a stuck state, or -1 if there is none. */
  private static int stepsToBeStuck(Finite start) {
    Set<Finite> level = Set.of(start);
    for (int steps = 0; !level.isEmpty(); steps++) {
      Set<Finite> next = new HashSet<>();
      for (Finite state : level) {
        List<Finite.Step> possible = state.steps();
        if (possible.isEmpty() && waits(state)) {
          return steps;
        }
        possible.forEach(step -> next.add(step.next()));
      }
      level = next;
    }
    return -1;
  }

  private static boolean waits(Finite state) {
    return switch (state.form()) {
      case "in" -> true;
      case "out" -> !state.parts().get(0).equals(Finite.NIL);
      case "=", "!=" ->
          state.names().get(0).equals(state.names().get(1)) == state.form().equals("=")
              && waits(state.parts().get(0));
      default -> state.parts().stream().anyMatch(DeadlockCheckTest::waits);
    };
  }
}
