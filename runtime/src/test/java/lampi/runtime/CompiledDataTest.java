package lampi.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import lampi.calculus.RandomIntegers;
import lampi.calculus.data.Atom;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.ValuePrinter;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The short ways of compiled code give the interpreter's values, and its errors at their places.
 */
class CompiledDataTest {
  private static final SessionOptions FUSED = Trial.listening(SessionOptions.Engine.FUSED);

  private final Random random = new Random(17);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a * 6364136223846793005 + 1442695040888963407) % 18446744073709551616",
        "(a * b + c) % 4294967296",
        "(a * b - c) % 9223372036854775808",
        "a * a % 1",
        "a * b % 1000000007",
        "a * b % c",
        "(c + a * b) % 18446744073709551557",
        "(a * b + a * c) % c",
        "c % (a * b)",
        "a / 4294967296 + b % 7",
        "@bitAnd(a * b - c, 18446744073709551615)",
        "@bitAnd(4294967295, @bitOr(a, b) * 16777619)",
        "@bitXor(a, @shift(a, 13)) % 18446744073709551616",
        "@bitAnd(@bitXor(a, @shift(b, -7)), 255)",
        "(@bitAnd(a, b), @bitOr(a, b), @bitXor(a, b))",
        "@shift(a, b % 70)",
        "(a + b, a - b, a * b, a < b, a != b)"
      })
  void integersAroundTheEdgesOfAWordAreExact(String expression) {
    agree(expression, () -> RandomIntegers.any(random));
    agree(expression, () -> RandomIntegers.any(random).longValue() | 1);
    agree(expression, () -> random.nextInt(40) == 0 ? 2.5 : RandomIntegers.any(random));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(@floor(a), @ceiling(a), @round(a), @truncate(a))",
        "(@float(a), @sqrt(a), @exp(a), @log(a), @atan2(a, b))",
        "(@sin(a), @cos(a), @tan(a), @asin(a), @acos(a))"
      })
  void primitivesOnUnboxedNumbersKeepEveryBit(String expression) {
    List<Object> edges =
        List.of(0.5, -0.5, -0.0, 2.5, 0.49999999999999994, 0x1p63, -0x1p63, 0x1p53, 1e300);
    agree(expression, () -> random.nextGaussian() * 3);
    agree(expression, () -> random.nextLong() >> random.nextInt(64));
    agree(expression, () -> edges.get(random.nextInt(edges.size())));
    agree(expression, () -> random.nextInt(60) == 0 ? Double.NaN : random.nextGaussian());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a == :leaf, [] != b, a == b, a != c)",
        "([a], [a, b, c], [a] ++ [b, c], (a, b, c, a, b, c, a), (a, b, c, a, b, c, a, b))",
        "(@show(a) ++ @show(b), @show(a) < @show(b), @slice(1, 3, @show(c)), @size(@show(c)))",
        "(@lookup(a, @insert(b, c, {1 = 2})), @size(@remove(a, {b = 1, c = 2})))",
        "a ++ b",
        "a <= b",
        "@size(a)",
        "@lookup(a, b)",
        "out == :leaf",
        "@insert([out], a, {})"
      })
  void operatorsAndPrimitivesTakeValuesOfAnyKind(String expression) {
    List<Object> pool =
        List.of(
            1L,
            1.0,
            Atom.of("leaf"),
            Atom.of("node"),
            "",
            "a😀b",
            "a\uffff",
            EmptyList.INSTANCE,
            Lists.of(List.of(1L, 2L)),
            Tuple.of(1L, "a"),
            OrderedMap.of(1L, 2L));
    agree(expression, () -> pool.get(random.nextInt(pool.size())));
  }

  /** Evaluates an expression in a, b and c for many values, until the first error. */
  private static void agree(String expression, Supplier<Object> values) {
    for (int round = 0; round < 3; round++) {
      List<Object> triples = new ArrayList<>();
      for (int i = 0; i < 100; i++) {
        triples.add(Tuple.of(values.get(), values.get(), values.get()));
      }
      String text =
          "def Each(xs) = case xs of { [] -> 0; (a, b, c) :: rest -> out<(%s)>. Each(rest) }; Each(%s)"
              .formatted(expression, ValuePrinter.print(Lists.of(triples)));
      assertThat(run(Trial.COMPILING, text)).as(text).isEqualTo(run(Trial.INTERPRETING, text));
    }
  }

  private static List<String> run(LocalRunner runner, String text) {
    try (Trial trial = new Trial(runner, FUSED, text)) {
      Outcome outcome = trial.finish();
      List<String> events = new ArrayList<>(trial.outputs());
      if (outcome instanceof Outcome.Wrong wrong) {
        events.add(wrong.cause() + " at " + wrong.span().start());
      }
      assertThat(events).isNotEmpty();
      return events;
    }
  }
}
