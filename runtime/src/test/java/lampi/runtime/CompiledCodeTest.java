package lampi.runtime;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.PiProgram;
import lampi.compiler.Fidelity;
import lampi.compiler.Pass;
import lampi.runtime.assembler.Executable;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.EntryPoint;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.FiberRunner;
import lampi.runtime.routine.Routine;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.SessionOptions.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The edges of compiled code, where it must hand over to the interpreter. */
class CompiledCodeTest {
  /** Inlining would compute many of these programs before they run. */
  private static final LocalRunner COMPILING = Trial.COMPILING.without(Pass.INLINE);

  private static final SessionOptions FUSED = Trial.listening(Engine.FUSED);

  private static List<String> outputs(String text) {
    return Trial.outputs(COMPILING, FUSED, text);
  }

  @ParameterizedTest
  @EnumSource(
      value = Operator.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {"AND", "OR", "CONS", "APPEND"})
  void operatorsAreExactAtTheEdgesOfAMachineWord(Operator operator) {
    BigInteger top = BigInteger.valueOf(Long.MAX_VALUE);
    List<BigInteger> edges =
        List.of(
            BigInteger.ONE,
            BigInteger.ONE.negate(),
            BigInteger.TWO.pow(32),
            top,
            top.add(BigInteger.ONE),
            top.not());
    String text =
        """
        new f, g. (
          !f(a, b, k). k<(a %s b)>
        | !g(a, b, k). new r. (f<a, b, r> | r(v). k<v>)
        | g<0 + %s, 0 + %s, out>)
        """;
    for (BigInteger a : edges) {
      for (BigInteger b : edges) {
        assertThat(outputs(text.formatted(operator.symbol(), a, b).replace("+ -", "- ")))
            .containsExactly(operator.apply(Values.integer(a), Values.integer(b)).toString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 31, Long.MAX_VALUE})
  void aProductWithALiteralIsExactWhereItBeginsToOverflow(long factor) {
    String text = "new f, g. (!f(a, k). k<%d * a> | !g(a, k). f<a + 0, k> | g<%s, out>)";
    for (long edge : List.of(Long.MAX_VALUE / factor, Long.MIN_VALUE / factor)) {
      for (int offset = -1; offset <= 1; offset++) {
        BigInteger a = BigInteger.valueOf(edge).add(BigInteger.valueOf(offset));
        assertThat(outputs(text.formatted(factor, a)))
            .containsExactly(a.multiply(BigInteger.valueOf(factor)).toString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 31, Long.MAX_VALUE, -1, -31, -Long.MAX_VALUE})
  void aSumWithALiteralIsExactWhereItBeginsToOverflow(long term) {
    String text = "new f, g. (!f(a, k). k<a %s %d> | !g(a, k). f<a + 0, k> | g<%s, out>)";
    long edge = (term > 0 ? Long.MAX_VALUE : Long.MIN_VALUE) - term;
    for (int offset = -1; offset <= 1; offset++) {
      BigInteger a = BigInteger.valueOf(edge).add(BigInteger.valueOf(offset));
      assertThat(outputs(text.formatted(term > 0 ? "+" : "-", Math.abs(term), a)))
          .containsExactly(a.add(BigInteger.valueOf(term)).toString());
    }
  }

  @Test
  void aMessagePassesAlongMoreWaitingThreadsThanCanRunOnOneStack() {
    String text =
        """
    def Chain(n, from, done) =
      if n == 0
      then from(x). out<x>
      else new to. (from(x). to<x + 1>. done<> | Chain(n - 1, to, done));
    def Count(n, done) = if n == 0 then out<0> else done(). Count(n - 1, done);
    new first, done. (Chain(100000, first, done) | tau. first<0>. Count(100000, done))
    """;
    assertThat(outputs(text)).containsExactlyInAnyOrder("100000", "0");
  }

  @Test
  void recursionGoesDeeperThanAnyStack() {
    String text =
        """
        new f. (!f(n, k). if n == 0 then k<0> else new r. (f<n - 1, r> | r(v). k<v + 1>)
        | f<2000000, out>)
        """;
    assertThat(outputs(text)).containsExactly("2000000");
  }

  @Test
  void tailCallsBetweenHandlersTakeNoStack() {
    String text =
        """
        new even, odd. (
          !even(n, k). if n == 0 then k<true> else odd<n - 1, k>
        | !odd(n, k). if n == 0 then k<false> else even<n - 1, k>
        | even<20000001, out>)
        """;
    assertThat(outputs(text)).containsExactly("false");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aCompiledConstantGoesOnWhenItsIntegersOutgrowAMachineWord(Engine engine) {
    String text =
        """
        def Double(n, x, c) = if n == 0 then c<x>. c<n> else Double(n - 1, 2 * x, c);
        Double(70, 1, out)
        """;
    assertThat(Trial.outputs(COMPILING, Trial.listening(engine), text))
        .containsExactly(BigInteger.TWO.pow(70).toString(), "0");
  }

  @Test
  void whatWaitsBesideADeepRecursionOfConstantsRunsOnce() {
    String text =
        """
        def Spawn(n, c) = if n == 0 then 0 else (Spawn(n - 1, c) | c<n>);
        def Sum(n, total, c) = if n == 0 then out<total> else c(x). Sum(n - 1, total + x, c);
        new c. (Spawn(1000000, c) | Sum(1000000, 0, c))
        """;
    assertThat(outputs(text)).containsExactly("500000500000");
  }

  @Test
  void aLimitStopsACompiledLoopAtItsStep() {
    try (Trial trial = new Trial(COMPILING, FUSED, "new f. (!f(n, k). f<n + 1, k> | f<0, out>)")) {
      assertThat(trial.session.settle(1_000_000)).isEqualTo(new Outcome.OutOfSteps());
      assertThat(trial.session.statistics().communications()).isEqualTo(1_000_000);
    }
  }

  /** The larger sizes are too many for fields, and then for a JVM method. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5, 7, 9, 12, 13, 30, 99, 300, 3000})
  void aClosureHoldsAnyNumberOfCaptures(int count) {
    String names = IntStream.range(0, count).mapToObj(i -> "x" + i).collect(joining(", "));
    String values = IntStream.range(0, count).mapToObj(i -> "" + i).collect(joining(", "));
    String text =
        """
        new make, apply, r. (
          !make(%s, k). new f. (k<f> | !f(a, b, j). j<a * b + %s>)
        | !apply(g, k). g<6, 7, k>
        | make<%s, r> | r(f). apply<f, out>)
        """;
    assertThat(outputs(text.formatted(names, names.replace(",", " +"), values)))
        .containsExactly("" + (42 + count * (count - 1) / 2));
  }

  /** The last size is too large for a JVM method. */
  @ParameterizedTest
  @ValueSource(ints = {130, 600, 3000})
  void aLongChainOfConditionalsGivesItsAnswer(int branches) {
    assertThat(outputs(chain(branches))).containsExactly("" + (branches - 1) * 2);
  }

  @ParameterizedTest
  @CsvSource({"130, true", "600, true", "3000, false"})
  void aHandlerIsCompiledUnlessItIsTooLargeForAMethod(int branches, boolean compiled) {
    Executable executable = COMPILING.compile(Trial.program(chain(branches)), Fidelity.NAMES);
    Closure chain =
        executable.routines().all().stream()
            .filter(routine -> routine.body().code().length > branches)
            .findFirst()
            .orElseThrow()
            .only();
    // Code that is not compiled gives null, and leaves the call to the interpreter.
    assertThat(chain.entry.call(chain, 100L, new FuelOnlyContext(executable.routines(), 10), 0))
        .isEqualTo(compiled ? 200L : null);
  }

  @Test
  void codeThatMeetsFloatsInPlaceOfIntegersIsCompiledAnewForThem() {
    PiProgram program = Trial.program("new f. (!f(x, k). k<x * x + 1> | in(x). f<x, out>)");
    Executable executable = COMPILING.compile(program, Fidelity.NAMES);
    FuelOnlyContext context = new FuelOnlyContext(executable.routines(), 100);
    Routine f =
        executable.routines().all().stream()
            .filter(it -> it.kind() == Routine.Kind.FUNCTION && it.arity() == 1)
            .findAny()
            .orElseThrow();
    Closure old = new Closure(f.entry());
    Closure other = new Closure(f.entry());
    assertThat(old.entry.call(old, 3L, context, 0)).isEqualTo(10L);
    Fiber fiber = new Fiber("nowhere");
    new FiberRunner(context).call(fiber, other, new Object[] {0.5});
    assertThat(f.entry()).as("the code for integers has bailed out").isSameAs(old.entry);
    assertThat(fiber.answer).isEqualTo(1.25);
    EntryPoint forIntegers = old.entry;
    assertThat(old.entry.call(old, 1.5, context, 0)).isEqualTo(3.25);
    assertThat(old.entry).isNotSameAs(forIntegers);
  }

  private static String chain(int branches) {
    String tests =
        IntStream.range(0, branches)
            .mapToObj(i -> "if n == %d then k<%d> else ".formatted(i, 2 * i))
            .collect(joining());
    return "new f. (!f(n, k). %s k<0> | f<%d, out>)".formatted(tests, branches - 1);
  }

  @Test
  void aCallWithTheWrongNumberOfValuesGoesWrong() {
    String text = "new f, g. (!f(a, b, k). k<a> | !g(h, k). h<1, 2, 3, k> | g<f, out>)";
    try (Trial trial = new Trial(COMPILING, FUSED, text)) {
      assertThat(((Outcome.Wrong) trial.finish()).cause()).contains("4 values", "takes 3");
    }
  }

  @Test
  void aThunkThatTwoThreadsAskIsEvaluatedOnce() {
    String text =
        """
        new count, x, a, b. (
          !count(n, k). if n == 0 then k<5> else count<n - 1, k>
        | x(r). new s. (count<1000000, s> | s(w). (r<w> | !x(t). t<w>))
        | x<a> | x<b> | a(u). b(v). out<u, v>)
        """;
    try (Trial trial = new Trial(COMPILING, FUSED, text)) {
      assertThat(trial.finish()).isEqualTo(new Outcome.Quiescent(List.of()));
      assertThat(trial.outputs()).containsExactly("5 5");
      assertThat(trial.session.statistics().communications()).isBetween(1_000_000L, 1_000_010L);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void idleWorkersTakeBranchesAndNoStepIsTakenTwice(int workers) {
    SessionOptions options =
        new SessionOptions(Engine.FUSED, workers, SessionOptions.Context.FUNCTIONAL, false);
    try (Trial trial = new Trial(COMPILING, options, Trial.FIB.formatted(30))) {
      trial.finish();
      assertThat(trial.outputs()).containsExactly("832040");
      assertThat(trial.session.statistics().communications()).isEqualTo(2 * 1346269 - 1);
      assertThat(trial.counter("peak actors")).isGreaterThan(1);
    }
  }

  @Test
  void twoThunksWithOneValueAreTwoNames() {
    String text =
        """
        new f. (
          !f(n, k). new u. (
              u(r). new s. (s<n + 1> | s(w). (r<w> | !u(z). z<w>))
            | new t. (t(r). new s. (u<s> | s(w). (r<w> | !t(z). z<w>)) | k<(t, u)>))
        | new q. (f<1, q> | q((a, b)). ([a = b] out<"same"> | [a != b] out<"different">)))
        """;
    assertThat(Trial.outputs(Trial.COMPILING, FUSED, text)).containsExactly("\"different\"");
  }
}
