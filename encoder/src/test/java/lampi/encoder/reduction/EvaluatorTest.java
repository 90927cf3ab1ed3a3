package lampi.encoder.reduction;

import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.encoder.RandomTerms;
import lampi.encoder.syntax.Alpha;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.LambdaScope;
import lampi.encoder.syntax.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {
  private static final String IMPORTS =
      "import \"combinators\"; import \"church\"; import \"list\";";

  private static String show(EvaluationResult result) {
    if (result instanceof EvaluationResult.Finished finished) {
      return LambdaPrinter.print(finished.term());
    }
    return result instanceof EvaluationResult.Wrong wrong ? wrong.cause() : "out of steps";
  }

  private static String value(String text, Strategy strategy) {
    return show(Evaluator.evaluate(term(text), strategy, 100_000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          even n = n == 0 || odd (n - 1); odd n = n != 0 && even (n - 1); even 9 @ false
          a = b + 1; b = 2; a                                                    @ 3
          ones = cons 1 (\\_. ones); head (tail (tail ones 0) 0)                 @ 1
          f = let k = 2 in \\n. if n == 0 then 1 else k * f (n - 1); f 5         @ 32
          false && 1 / 0 == 0                                                    @ false
          -7 / 2 * 10 + -7 % 2                                                   @ -31
          1 / 0                                                                  @ division by zero
          true && 1                                  @ a condition must be a boolean, but got 1
          1 2                                        @ 1 is applied, but it is not a function
          id + 1                                     @ `+` needs two numbers, but got a function and 1
          (\\x y. x) y                                                           @ \\y1. y
          S K K 1 + B (C const 0) id 2 + W const 3 + compose id (flip K 0) 4     @ 10
          Z (\\r n. if n == 0 then 1 else n * r (n - 1)) 5                       @ 120
          Theta (\\r n. not (n > 0) || r (n - 1)) 3                              @ true
          unchurch (sub (pow two three) (add one (mul two (pred three))))        @ 3
          toBool (And (eq (church 3) (succ two)) (Or False (Not (leq two one)))) @ true
          toBool (snd (pair 1 (fromBool (fst (pair true 2)))))                   @ true
          sum (map (\\n. n * n) (filter (\\n. n % 2 == 1) (range 1 5)))          @ 35
          nth 1 (reverse (concat (cons (range 1 2) (cons (range 3 4) nil))))     @ 3
          product (zipWith (\\a b. a + b) (take 2 (range 1 9)) (replicate 5 1))  @ 6
          length (takeWhile (\\n. n < 6) (dropWhile (\\n. n < 3) (range 1 9)))   @ 3
          all (\\n. n > 0) (range 1 3) && any isEmpty (cons (tail nil) nil)      @ true
          """)
  void everyStrategyGivesTheAnswer(String text, String answer) {
    for (Strategy strategy : Strategy.values()) {
      assertThat(value(IMPORTS + text, strategy)).as("by " + strategy).isEqualTo(answer);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"K 4 (omega omega)", "nth 3 (from 1)", "nth 2 (Y (cons 4))"})
  void someProgramsEndOnlyLazily(String text) {
    assertThat(value(IMPORTS + text, Strategy.VALUE)).isEqualTo("out of steps");
    assertThat(value(IMPORTS + text, Strategy.NAME)).isEqualTo("4");
    assertThat(value(IMPORTS + text, Strategy.NEED)).isEqualTo("4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"x = x; x", "x = y; y = x + 1; x", "x = f 1; f n = x; x", "x = (\\u. x) 0; x"})
  void aBindingThatNeedsItsOwnValueIsAClearError(String text) {
    assertThatThrownBy(() -> value(text, Strategy.VALUE))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("needs its own value");
    assertThat(value(text, Strategy.NAME)).contains("needs its own value");
    assertThat(value(text, Strategy.NEED)).contains("needs its own value");
  }

  @ParameterizedTest
  @CsvSource({
    "VALUE, (\\x. x * x) 3 > 3 * 3 > 9",
    "NAME, (1 + 2) * (1 + 2) > 3 * (1 + 2) > 3 * 3 > 9",
    "NEED, (1 + 2) * (1 + 2) > 3 * 3 > 9"
  })
  void theStepsShowWhenAnArgumentIsEvaluated(Strategy strategy, String steps) {
    Evaluator evaluator = new Evaluator(term("(\\x. x * x) (1 + 2)"), strategy, false);
    List<String> shown = new ArrayList<>();
    while (evaluator.step()) {
      shown.add(evaluator.show(80));
    }
    assertThat(String.join(" > ", shown)).isEqualTo(steps);
  }

  @Test
  void byValueAFreeVariableInFunctionPositionEndsTheEvaluation() {
    assertThat(value("(\\z. z) (x ((\\u. u) y))", Strategy.VALUE)).isEqualTo("(\\z. z) (x y)");
  }

  @Test
  void aFunctionResultKeepsTheDefinitionsThatItNeeds() {
    assertThat(value("f n = g n; g n = n; h = 1; \\u. f h", Strategy.VALUE))
        .isEqualTo("let f n = g n; g n = n in \\u. f 1");
  }

  @Test
  void theStrategiesAgreeOnRandomPrograms() {
    for (int seed = 0; seed < 500; seed++) {
      Term program = new RandomTerms(seed).program(40);
      String byValue = show(Evaluator.evaluate(program, Strategy.VALUE, 1_000_000));
      assertThat(byValue).matches("-?\\d+|true|false");
      assertThat(show(Evaluator.evaluate(program, Strategy.NAME, 1_000_000))).isEqualTo(byValue);
      assertThat(show(Evaluator.evaluate(program, Strategy.NEED, 1_000_000))).isEqualTo(byValue);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NAME", "NEED"})
  void theLambdaNWaysTermsHaveTheirNormalForms(Strategy strategy) throws IOException {
    String property = System.getProperty("lampi.n-ways", "");
    assumeTrue(!property.isEmpty(), "-Dlampi.n-ways=FOLDER names the files of lambda-n-ways");
    Path folder = Path.of(property);
    List<Path> answers;
    try (Stream<Path> files = Files.list(folder)) {
      answers = files.filter(file -> file.toString().endsWith(".nf.lam")).toList();
    }
    assertThat(answers).isNotEmpty();
    LambdaScope scope = LambdaScope.EMPTY.open(true);
    for (Path answer : answers) {
      List<Term> expected = scope.parseLines(Source.read(answer));
      Source source = Source.read(Path.of(answer.toString().replace(".nf.lam", ".lam")));
      List<Term> terms =
          expected.size() == 1 ? List.of(scope.parse(source)) : scope.parseLines(source);
      assertThat(terms).hasSameSizeAs(expected);
      for (int i = 0; i < terms.size(); i++) {
        EvaluationResult result = Evaluator.normalise(terms.get(i), strategy, 10_000_000);
        assertThat(Alpha.alike(((EvaluationResult.Finished) result).term(), expected.get(i)))
            .as("term %d of %s", i + 1, source)
            .isTrue();
      }
    }
  }
}
