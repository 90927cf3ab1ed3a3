package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;

/**
 * A program, and a script that plays its context and checks that the outputs are those of one run.
 */
record Workload(String name, String text, Consumer<SimulatedContext> script) {
  /** So many steps on private names, which give a thread a reason to be moved. */
  static final String BUSY =
      "def Busy(n, done) = if n == 0 then done<> else new c. (c<n> | c(m). Busy(m - 1, done));\n";

  /** Shares 4,500 names that stay alive, and then rounds of names that die. */
  private static final String BALLAST =
      """
      def Many(n, names, k) = if n == 0 then k<names> else new c. Many(n - 1, c :: names, k);
      def Share(n, to) = new k, j. (Many(n, [], k) | k(names). j<names> | j(names). to<names>);
      def Churn(n) = if n == 0 then 0 else new to. (Share(1500, to) | to(names). Churn(n - 1));
      def Ballast() = new to. (Share(4500, to) | to(names). (!ballast(r). r<names> | Churn(4)));
      """;

  /** The same beside so many shared names that the nodes collect, also after each restore. */
  Workload withBallast() {
    return new Workload(name, BALLAST + text + "| Ballast()", script);
  }

  /** A program that needs no input, and must print these lines in some order. */
  static Workload printing(String name, String text, List<List<Long>> lines) {
    return new Workload(
        name,
        text,
        context -> {
          context.finish();
          assertThat(context.outputs()).containsExactlyInAnyOrderElementsOf(lines);
        });
  }

  /**
   * {@code Trial.program} would start that class's actor systems, which a simulation has no use
   * for.
   */
  static PiProgram parse(String text) {
    return PiParser.parse(new Source("test.pi", text));
  }

  /** The lines {@code 1} to {@code count}, as the function makes them. */
  static List<List<Long>> lines(int count, Function<Long, List<Long>> line) {
    return LongStream.rangeClosed(1, count).boxed().map(line).toList();
  }
}
