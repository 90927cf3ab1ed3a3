package lampi.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import lampi.calculus.RandomValues;
import lampi.calculus.data.Lists;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValuePrinter;
import lampi.calculus.syntax.Operator;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Data and patterns in processes, interpreted and compiled, on both engines. */
class DataTest {
  private static List<String> outputs(String text) {
    List<String> first = Trial.outputs(Trial.INTERPRETING, Trial.listening(Engine.ACTORS), text);
    assertThat(Trial.outputs(Trial.COMPILING, Trial.listening(Engine.ACTORS), text))
        .as(text)
        .isEqualTo(first);
    assertThat(Trial.outputs(Trial.INTERPRETING, Trial.listening(Engine.FUSED), text))
        .as(text)
        .isEqualTo(first);
    assertThat(Trial.outputs(Trial.COMPILING, Trial.listening(Engine.FUSED), text))
        .as(text)
        .isEqualTo(first);
    return first;
  }

  @Test
  void theFirstPatternThatFitsIsTaken() {
    String text =
        """
        def Each(xs, f) = case xs of { [] -> 0; x :: rest -> new r. (f<x, r> | r(v). out<v>. Each(rest, f)) };
        new f. (
          !f(x, k). case x of {
            1 -> k<:one>; -2.5 -> k<:float>; "a" -> k<:text>; :b -> k<:atom>; true -> k<:truth>;
            () -> k<:unit>; (a, (_, c)) -> k<a + c>; [a] -> k<a>; _ :: b :: _ -> k<b>;
            {"k" = [v]} -> k<v>; {} -> k<:map>; other -> k<[other]> }
        | Each([1.0, -2.5, "a", :b, true, (), (1, (2, 3)), [5], [6, 7, 8], {"j" = 0, "k" = [9]}, {"k" = 1}, (1, 2)], f))
        """;
    assertThat(String.join(" ", outputs(text)))
        .isEqualTo(":one :float :text :atom :truth :unit 4 5 7 9 :map [(1, 2)]");
  }

  @Test
  void aServerWhoseParameterIsAPatternIsIdleAndNotStuck() {
    assertThat(
            outputs(
                "def S((a, b), get) = get(r). r<a + b>. S((a, b), get); new get. (S((1, 2), get) | get<out>)"))
        .containsExactly("3");
  }

  @Test
  void aNameTravelsInsideAStructure() {
    assertThat(
            outputs(
                "new a, c. (c<{1 = [(a, 2)]}> | c({1 = [(b, n)]}). b<n> | a(x). out<x, data a, (a, 1)>)"))
        .containsExactly("2 false (_, 1)");
  }

  @Test
  void aChannelThatOnlyAStructureHoldsIsNotCollected() {
    String text =
        """
        def Spend(n, box) = if n == 0 then case box of { [(a, _)] -> a(x). out<x> } else new c, d. (d<> | c<> | c(). Spend(n - 1, box));
        new a. (a<5> | Spend(30000, [(a, 0)]))
        """;
    assertThat(outputs(text)).containsExactly("5");
  }

  @Test
  void aValueThatFitsNoPatternGoesWrongAtItsPlace() {
    String text = "new c. (c<(1, \"a\", 3)> | c((x, y)). out<x>)";
    for (LocalRunner runner : List.of(Trial.INTERPRETING, Trial.COMPILING)) {
      try (Trial trial = new Trial(runner, Trial.listening(Engine.FUSED), text)) {
        Outcome.Wrong wrong = (Outcome.Wrong) trial.finish();
        assertThat(wrong.cause()).isEqualTo("(1, \"a\", 3) fits no pattern");
        assertThat(wrong.span().start()).isEqualTo(text.indexOf("(x, y)"));
      }
    }
  }

  /** One place sees one type after another, so the code is compiled anew as the run goes on. */
  @ParameterizedTest
  @EnumSource(
      value = Operator.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {"AND", "OR"})
  void anOperatorIsRightWhateverTypesItHasSeenBefore(Operator operator) {
    List<Object> pool =
        new ArrayList<>(
            List.of(
                0L,
                3L,
                (1L << 53) + 1,
                0x1p53,
                0.5,
                -0.0,
                Double.NaN,
                Long.MIN_VALUE,
                "a",
                Lists.of(List.of(1L))));
    int compared = 0;
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      pool.add(RandomValues.any(seed * 7919L));
      List<Object> pairs = new ArrayList<>();
      List<String> expected = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        Object left = pool.get(random.nextInt(pool.size()));
        Object right = pool.get(random.nextInt(pool.size()));
        try {
          expected.addAll(Collections.nCopies(2, ValuePrinter.print(operator.apply(left, right))));
          pairs.addAll(Collections.nCopies(2, Tuple.of(left, right)));
        } catch (Undefined e) {
          // The run would end here.
        }
      }
      String text =
          """
          def Each(xs, g) = case xs of { [] -> 0; x :: rest -> new r. (g<x, r> | r(v). out<v>. Each(rest, g)) };
          new f, g. (!f(a, b, k). k<(a %s b)> | !g((a, b), k). new r. (f<a, b, r> | r(v). k<v>) | Each(%s, g))
          """
              .formatted(operator.symbol(), ValuePrinter.print(Lists.of(pairs)));
      assertThat(Trial.outputs(Trial.COMPILING, Trial.listening(Engine.FUSED), text))
          .as(text)
          .isEqualTo(expected);
      compared += pairs.size();
    }
    assertThat(compared).isGreaterThan(10);
  }

  @Test
  void aFloatComesBackFromRecursionDeeperThanAnyStack() {
    String text =
        """
        new f. (!f(n, x, k). if n == 0 then k<x * 1.0> else new r. (f<n - 1, x, r> | r(v). k<v + 0.5>)
        | f<1000000, 0.25, out> | f<3, 0.0 / 0.0, out>)
        """;
    assertThat(Trial.outputs(Trial.COMPILING, Trial.listening(Engine.FUSED), text))
        .containsExactlyInAnyOrder("500000.25", "0.0 / 0.0");
  }
}
