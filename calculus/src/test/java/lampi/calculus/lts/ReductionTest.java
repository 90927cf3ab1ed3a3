package lampi.calculus.lts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import lampi.calculus.Pi;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the search, which skips inert steps and merges states, against every strong transition. */
class ReductionTest {
  private static final int DEPTH = 3;

  @ParameterizedTest
  @EnumSource
  void theSearchFindsExactlyTheTracesOfAllSchedules(Lts lts) {
    int compared = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      String text =
          "new b, c. (%s | %s | %s)"
              .formatted(thread(random, 3), thread(random, 3), thread(random, 2));
      TransitionSystem system = TransitionSystem.of(Pi.parse(text), lts);
      Set<String> expected = new HashSet<>();
      walk(new Configuration(system), "", DEPTH, expected);
      Set<String> found = new HashSet<>();
      for (List<Action> trace : new Traces(system, DEPTH)) {
        found.add(trace.stream().map(action -> action + ";").reduce("", String::concat));
        assertThat(system.replay(trace)).as("%s: %s", text, trace).isEqualTo(new Replay.Accepted());
      }
      assertThat(found).as(text).isEqualTo(expected);
      compared += expected.size() > 1 ? 1 : 0;
    }
    assertThat(compared).as("processes with an action").isGreaterThan(100);
  }

  private static void walk(Configuration from, String trace, int depth, Set<String> traces) {
    traces.add(trace);
    if (depth > 0) {
      for (Action action : new HashSet<>(from.actions())) {
        WeakState.after(from, action)
            .forEach(to -> walk(to, trace + action + ";", depth - 1, traces));
      }
      StepScheduler.choices(from).forEach(to -> walk(to, trace, depth, traces));
    }
  }

  /** A finite thread of names that all carry one name. */
  private static String thread(Random random, int depth) {
    if (depth == 0) {
      return "0";
    }
    String rest = thread(random, depth - 1);
    char channel = "abbcc".charAt(random.nextInt(5));
    char name = "abc".charAt(random.nextInt(3));
    return switch (random.nextInt(8)) {
      case 0, 1 -> channel + "<" + name + ">. " + rest;
      case 2, 3 -> channel + "(" + (name == 'a' ? 'x' : name) + "). " + rest;
      case 4 ->
          "(%s<%s>. %s + %s(x))".formatted(channel, name, rest, "abc".charAt(random.nextInt(3)));
      case 5 -> "(%s(x). %s + tau. a<%s>)".formatted(channel, rest, name);
      case 6 -> "new c, d. (c<d> + d<c> | c(x). %s + d(x). a<%s>)".formatted(rest, name);
      default -> "new c. (c<" + name + "> | " + rest + ")";
    };
  }
}
