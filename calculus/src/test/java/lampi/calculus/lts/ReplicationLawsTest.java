package lampi.calculus.lts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import lampi.calculus.Pi;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds {@code !P} against {@code P | !P}, and against enough copies of {@code P} written out. */
class ReplicationLawsTest {
  private static final String CONSTANTS =
      "def Send(x) = x<>; def Both(x, y) = Send(x) | y(). ok<>; def Pick(x, y) = x<> + y(). ok<>;"
          + " def Open((x, y)) = x<y>;"
          + " def Many(n, x) = if n == 0 then x(). ok<> else Many(n - 1, x);";

  /** A step involves at most two copies, so twice as many copies can match so many steps. */
  private static final int STEPS = 3;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "a<>",
        "a<>. b()",
        "a<> + a(). ok<>",
        "tau. a<> + b()",
        "Both(a, a)",
        "Pick(a, a)",
        "Pick(a, b)",
        "[a != b] Many(2, a)",
        "new c. (Send(c) | Many(2, c))",
        "new c. (d<c> | Both(c, a))",
        "new c. (d<c> | d(x). [x != c] ok<>)",
        "new c. (!d<c> | c(). ok<>)",
        "new c. !(d<c> + c(). ok<>)",
        "new c. (!(Send(c)) | c(). ok<>)",
        "new c. !new e. (d<c> | d<e>)",
        "new c. (!a<> | d<c>)",
        "new c. case (a, c) of { (x, _) -> x<> + x(). ok<> }",
        "new c. case [c] of { [x] -> c<> | x(). ok<> }",
        "new c. case [c] of { [x] -> !d<x> }",
        "new c. !(Open((d, c)))",
        "new c. d<[c]>",
        "new c. (!d<c> | !d(x). [x != c] ok<>)"
      })
  void aReplicationHasTheTracesOfItsCopies(String process) {
    compare(process);
  }

  @Test
  void aRandomReplicationHasTheTracesOfItsCopies() {
    int compared = 0;
    for (int seed = 0; seed < 150; seed++) {
      compared += compare(process(new Random(seed * 0x9E3779B97F4A7C15L), 3)) > 2 ? 1 : 0;
    }
    assertThat(compared).isGreaterThan(100);
  }

  private static int compare(String process) {
    String copy = "(" + process + ")";
    Set<String> traces = strongTraces("!" + copy);
    assertThat(traces).as(process).isEqualTo(strongTraces(copy + " | !" + copy));
    assertThat(traces).as(process).isEqualTo(strongTraces((copy + " | ").repeat(2 * STEPS) + "0"));
    return traces.size();
  }

  /** The traces with their internal steps, which shows that {@code !} adds none. */
  private static Set<String> strongTraces(String process) {
    Set<String> traces = new HashSet<>();
    walk(
        new Configuration(TransitionSystem.of(Pi.parse(CONSTANTS + process), Lts.PI)),
        "",
        STEPS,
        traces,
        new HashSet<>());
    return traces;
  }

  private static void walk(
      Configuration from, String trace, int steps, Set<String> traces, Set<String> seen) {
    traces.add(trace);
    if (steps == 1) {
      from.actions().forEach(action -> traces.add(trace + action + ";"));
      if (!from.ready().isEmpty()) {
        traces.add(trace + "tau;");
      }
    } else if (seen.add(trace + NormalForm.of(from))) {
      for (Action action : new HashSet<>(from.actions())) {
        WeakState.after(from, action)
            .forEach(to -> walk(to, trace + action + ";", steps - 1, traces, seen));
      }
      StepScheduler.choices(from).forEach(to -> walk(to, trace + "tau;", steps - 1, traces, seen));
    }
  }

  private static String process(Random random, int depth) {
    if (depth == 0) {
      return prefix(random);
    }
    String rest = process(random, depth - 1);
    return switch (random.nextInt(9)) {
      case 0 -> prefix(random) + ". " + rest;
      case 1 -> "(%s. %s + %s)".formatted(prefix(random), rest, prefix(random));
      case 2 -> "(%s | %s)".formatted(rest, prefix(random));
      case 3, 4 -> "new c. (%s | %s)".formatted(rest, prefix(random));
      case 5 -> "!(" + rest + ")";
      case 6 -> "[a != c] " + rest;
      case 7 -> "new c. (Pick(c, a) | %s)".formatted(rest);
      default -> "(Both(c, c) | %s)".formatted(rest);
    };
  }

  private static String prefix(Random random) {
    List<String> prefixes = List.of("a<>", "a()", "c<>", "c()", "d<c>", "d(c)", "tau");
    return prefixes.get(random.nextInt(prefixes.size()));
  }
}
