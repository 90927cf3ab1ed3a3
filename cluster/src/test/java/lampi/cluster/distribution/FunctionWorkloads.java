package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lampi.runtime.Trial;
import lampi.runtime.session.Outcome;

/** Programs that the fused engine compiles to functions, unless it must take every step. */
final class FunctionWorkloads {
  private FunctionWorkloads() {}

  static Workload fib(int n) {
    return Workload.printing("fib", Trial.FIB.formatted(n), List.of(List.of(fibonacci(n))));
  }

  /** The calls for {@code n - 6} escape to a process, which counts them. */
  static Workload escapingFib(int n) {
    String text =
        """
        def Cell(cell, total, calls) =
          cell(x, k). (k<x> | Cell(cell, total, calls + 1)) + total(x). out<x, calls>;
        new fib, cell, total. (
          !fib(f, n, k). if n < 2 then k<n> else if n == %d then f<%d, k>
            else new a, b. (fib<f, n - 1, a> | fib<f, n - 2, b> | a(x). b(y). k<x + y>)
        | Cell(cell, total, 0) | fib<cell, %d, total>)
        """
            .formatted(n - 6, fibonacci(n - 6), n);
    return Workload.printing("escaping fib", text, List.of(List.of(fibonacci(n), fibonacci(7))));
  }

  /**
   * Two threads ask each thunk, so some are busy, with a waiter, when others' values are printed.
   */
  static Workload thunks(int count, int length) {
    String thunk =
        """
        | new x, a, b. (
            x(r). new s. (count<%2$d, %1$d, s> | s(w). (r<w> | !x(t). t<w>))
          | x<a> | x<b> | a(u). b(v). first<%1$d>. new c. (x<c> | c(w). out<%1$d, u + v + w>))
        """;
    String text =
        IntStream.rangeClosed(1, count)
            .mapToObj(n -> thunk.formatted(n, n * length))
            .collect(
                Collectors.joining(
                    "",
                    "new count. (!count(n, v, k). if n == 0 then k<v> else count<n - 1, v, k>\n",
                    ")"));
    List<List<Long>> lines = new ArrayList<>(Workload.lines(count, List::of));
    lines.addAll(Workload.lines(count, n -> List.of(n, 3 * n)));
    return new Workload(
        "thunks",
        text,
        context -> {
          // Each settle ends with a snapshot, which is a further piece of the one before.
          while (context.settle(length) instanceof Outcome.OutOfSteps) {
            context.cluster.coverage.count("settles out of steps");
          }
          assertThat(context.outputs()).containsExactlyInAnyOrderElementsOf(lines);
        });
  }

  /**
   * Two functions with the same code travel, and must still be told apart, each equal to itself.
   */
  static Workload functionNames(int trips) {
    String text =
        """
        def Carry(left, n, f, g, back) = if left == 0 then back<n, f, g>
          else new c. (c<g, f> | c(q, p). Carry(left - 1, n, p, q, back));
        def Trips(n, f, g, back) = if n == 0 then 0 else (Carry(9, n, f, g, back) | Trips(n - 1, f, g, back));
        def Judge(f, g, back) = back(n, p, q). (
          [p = f] [q = g] [q != f] new r. (p<n, r> | r(y). out<y>) | Judge(f, g, back));
        def Make(z, made) = new f. (!f(x, k). k<x + z> | made<f>);
        new made, back. (
          Make(7, made) | Make(7, made)
        | made(f). made(g). (Trips(%d, f, g, back) | Judge(f, g, back)))
        """
            .formatted(trips);
    return Workload.printing("function names", text, Workload.lines(trips, n -> List.of(n + 7)));
  }

  private static long fibonacci(int n) {
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
  }
}
