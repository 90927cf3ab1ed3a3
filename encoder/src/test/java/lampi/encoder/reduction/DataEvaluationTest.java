package lampi.encoder.reduction;

import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.Structure;
import lampi.encoder.RandomTerms;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DataEvaluationTest {
  private static final String IMPORTS = "import \"lists\"; import \"maps\"; import \"parallel\";";

  private static String show(EvaluationResult result) {
    if (result instanceof EvaluationResult.Finished finished) {
      return LambdaPrinter.print(finished.term());
    }
    return result instanceof EvaluationResult.Wrong wrong ? wrong.cause() : "out of steps";
  }

  private static String value(String text, Strategy strategy) {
    return show(Evaluator.evaluate(term(IMPORTS + text), strategy, 20_000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          map (\\n. (n, n * 1.5)) (range 1 2)             § [(1, 1.5), (2, 3.0)]
          sortOn (\\(_, n). -n) [("a", 1), ("b", 1 + 1)]  § [("b", 2), ("a", 1)]
          sortBy (\\a b. a > b) [1, 3, 2]                 § [3, 2, 1]
          get "f" {"f" = \\x. x + 1} 2                    § 3
          parallelMap (\\n. n * n) [1, 2, 3]              § [1, 4, 9]
          (a, [b]) = (1, [2]); a + b                      § 3
          [1 + 1] ++ [] ++ [3] == [2, 3]                  § true
          (1, \\x. x)                                     § (1, \\x. x)
          [x, 1]                                          § [x, 1]
          case (x, 1) of { (a, 1) -> a }                  § x
          case (x, 1) of { (0, a) -> a }                  § case (x, 1) of { (0, a) -> a }
          @sort([x])                                      § @sort([x])
          1 :: x                                          § 1 :: x
          case [1] of { [] -> 0 }                         § [1] fits no pattern
          1 :: 1 + 1                                      § `::` needs a list on its right, but got 2
          [\\x. x] == [\\x. x]                            § a function cannot be compared
          head []                                         § the empty list has no head
          """)
  void everyStrategyGivesTheAnswer(String text, String answer) {
    for (Strategy strategy : Strategy.values()) {
      assertThat(value(text, strategy)).as("by " + strategy).isEqualTo(answer);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          take 2 (from 1)                                 § out of steps      § [1, 2]
          take 2 (from 1 ++ from 1)                       § out of steps      § [1, 2]
          from 1 == []                                    § out of steps      § false
          fst (1, 1 / 0)                                  § division by zero  § 1
          case 1 / 0 of { _ -> 1 }                        § division by zero  § 1
          case (1, 1 / 0) of { (2, 2) -> 0; (a, _) -> a } § division by zero  § 1
          let () = 1 in 2                                 § 1 fits no pattern § 2
          """)
  void onlyWhatIsNeededIsEvaluatedLazily(String text, String byValue, String lazily) {
    assertThat(value(text, Strategy.VALUE)).isEqualTo(byValue);
    assertThat(value(text, Strategy.NAME)).isEqualTo(lazily);
    assertThat(value(text, Strategy.NEED)).isEqualTo(lazily);
  }

  @ParameterizedTest
  @EnumSource
  void aNormalFormGoesOnInsideStructures(Strategy strategy) {
    Term term = term("\\x. f [(\\a. a) x, \\y. (\\a. a) y] (case 1 :: x of { _ :: t -> {0 = t} })");
    assertThat(show(Evaluator.normalise(term, strategy, 100)))
        .isEqualTo("\\x. f [x, \\y. y] {0 = x}");
  }

  @Test
  void aCyclicListIsLazyOnlyAndMeetsTheStepLimit() {
    String ones = "ones = 1 :: ones; ";
    assertThatThrownBy(() -> value(ones + "1", Strategy.VALUE))
        .hasMessageContainingAll("`ones` needs its own value", "--encoding need");
    assertThat(value(ones + "take 2 ones", Strategy.NEED)).isEqualTo("[1, 1]");
    assertThat(show(Evaluator.evaluate(term(ones + "ones"), Strategy.NEED, 100)))
        .isEqualTo("out of steps");
    String function = value(ones + "if nth 2 ones == 1 then \\n. nth n ones else 0", Strategy.NEED);
    assertThat(value("(" + function + ") 5", Strategy.NEED)).isEqualTo("1");
  }

  @Test
  void aPatternBindingSeesItself() {
    assertThatThrownBy(() -> value("let (a, b) = (b, 1) in a", Strategy.VALUE))
        .hasMessageContaining("`b` needs its own value");
    assertThat(value("let (a, b) = (b, 1) in a", Strategy.NEED)).isEqualTo("1");
  }

  @ParameterizedTest
  @EnumSource(names = {"VALUE", "NEED"})
  void aLongListIsNotRecursedOver(Strategy strategy) {
    EvaluationResult result =
        Evaluator.evaluate(term(IMPORTS + "range 1 50000 ++ [0]"), strategy, 1_000_000);
    assertThat(show(result)).startsWith("[1, 2, 3").endsWith("50000, 0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          VALUE § case (2, 2 + 3) of { (2, b) -> [b, 1 + 2] } > case (2, 5) of { (2, b) -> [b, 1 + 2] } > [5, 1 + 2] > [5, 3]
          NAME  § case (2, 2 + 3) of { (2, b) -> [b, 1 + 2] } > [2 + 3, 1 + 2] > [5, 1 + 2] > [5, 3]
          NEED  § case (2, 2 + 3) of { (2, b) -> [b, 1 + 2] } > [2 + 3, 1 + 2] > [5, 1 + 2] > [5, 3]
          """)
  void theStepsShowWhenAPartIsEvaluated(Strategy strategy, String steps) {
    Evaluator evaluator =
        new Evaluator(term("case (1 + 1, 2 + 3) of { (2, b) -> [b, 1 + 2] }"), strategy, false);
    List<String> shown = new ArrayList<>();
    while (evaluator.step()) {
      shown.add(evaluator.show(80));
    }
    assertThat(String.join(" > ", shown)).isEqualTo(steps);
  }

  @ParameterizedTest
  @EnumSource
  void everyStepCanBeShownAtAnySize(Strategy strategy) {
    int shown = 0;
    for (int seed = 0; seed < 40; seed++) {
      Evaluator evaluator =
          new Evaluator(new RandomTerms(seed).structureWithFunctions(30), strategy, seed % 2 == 0);
      for (int step = 0; step < 30 && evaluator.step(); step++, shown++) {
        assertThat(evaluator.show(1 + step)).isNotEmpty().hasSizeLessThan(2000);
      }
    }
    assertThat(shown).isGreaterThan(100);
  }

  @Test
  void aFullCallOfAWrapperGoesWrongAtTheCall() {
    EvaluationResult result =
        Evaluator.evaluate(term("import \"text\";\nupper 1"), Strategy.VALUE, 10);
    assertThat(((EvaluationResult.Wrong) result).span().place()).isEqualTo("test.lam:2:1");
    assertThat(
            LambdaPrinter.print(
                Desugaring.of(
                    term("f a b = @pow(a, b); g a b = @pow(b, a); (f 1 2, f 1, g 1 2)"),
                    Strategy.VALUE)))
        .endsWith("(@pow(1, 2), f 1, g 1 2)");
  }

  @Test
  void anEndlessListByValueGetsAdvice() {
    assertThat(
            LazinessAnalysis.advice(
                term(IMPORTS + "take 2 (from 1)"), Strategy.VALUE, "--encoding need"))
        .isPresent();
  }

  @Test
  void theStrategiesAgreeOnRandomData() {
    int structures = 0;
    for (int seed = 0; seed < 500; seed++) {
      Term program = new RandomTerms(seed).dataProgram(40);
      EvaluationResult byValue = Evaluator.evaluate(program, Strategy.VALUE, 1_000_000);
      Term.Literal value = (Term.Literal) ((EvaluationResult.Finished) byValue).term();
      for (Strategy lazy : List.of(Strategy.NAME, Strategy.NEED)) {
        assertThat(show(Evaluator.evaluate(program, lazy, 1_000_000)))
            .as(LambdaPrinter.print(program))
            .isEqualTo(show(byValue));
      }
      structures += value.datum().value() instanceof Structure ? 1 : 0;
    }
    assertThat(structures).isGreaterThan(200);
  }
}
