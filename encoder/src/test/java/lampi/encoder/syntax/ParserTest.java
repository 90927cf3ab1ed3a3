package lampi.encoder.syntax;

import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.Set;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.encoder.RandomTerms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '~',
      textBlock =
          """
          \\x y -> x                   @ \\x y. x
          \\x\\y x                     @ \\x y. x
          \\z z x t                    @ \\z. z x t
          λx.λy.x                      @ \\x y. x
          fλx.x                        @ f (\\x. x)
          f a \\x. x b                 @ f a (\\x. x b)
          \\4k 5U' _. 4k 5U'           @ \\4k 5U' _. 4k 5U'
          \\2 true. 2 true 3           @ \\2' true'. 2' true' 3
          \\if. if a b c               @ \\if'. if' a b c
          let if b = b; in if a        @ let if' b = b in if' a
          f then else import           @ f then else import
          let a = 1; a = 2 in a        @ let a = 1; a1 = 2 in a1
          f x = g x; g x = x; f;       @ let f x = g x; g x = x in f
          \\g. let f = g; g = f in g   @ \\g. let f = g; g1 = f in g1
          1 + 2 * 3 - (4 - 5)          @ 1 + 2 * 3 - (4 - 5)
          (a < b) == c || d && e       @ (a < b) == c || d && e
          f (-1) - -x * 2              @ f (-1) - (0 - x) * 2
          1 + if a then b else c + 1   @ 1 + (if a then b else c + 1)
          a ≤ b − 1 # comment          @ a <= b - 1
          x -- y                       @ x
          """)
  void textMeansTheTermThatIsPrintedBesideIt(String text, String printed) {
    assertThat(LambdaPrinter.print(term(text))).isEqualTo(printed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"λ", "𝛌", "𝜆", "𝝀", "𝝺", "𝞴", "ƛ", "Λ"})
  void everyLambdaOfUnicodeBindsAmongNoBreakSpaces(String lambda) {
    String pasted = lambda + "𝑥\u00A0y\u202F.\u200B𝑥\u2009y";
    assertThat(Alpha.alike(term(pasted), term("\\a b. a b"))).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '~',
      textBlock =
          """
          fib n = fbi n; fib 1   @ 1:9: `fbi` is not defined         @ did you mean `fib`?
          map                    @ 1:1: `map` is not defined         @ import "list";
          (\\x. x                @ 1:1: this `(` is never closed     @ add a `)`
          1 2)                   @ 1:4: expected the end             @ no `(` is open
          a = 1 b = 2; a         @ 1:9: expected `;`                 @ is a `;` missing
          if true then 1         @ 1:15: expected `else`             @ the text ends
          1 < 2 < 3              @ 1:7: comparisons do not chain     @ &&
          1 . 5                  @ 1:3: expected the end             @ such as `0.5`
          \\. 1                  @ 1:2: expected a parameter         @ body
          {1}                    @ 1:3: expected `=` after a key     @ group with
          a = 1;                 @ 1:7: there is no term to evaluate @ ends with a term
          \\xy. x                @ 1:6: `x` is not defined           @ did you mean `x y`?
          \\f x. fx              @ 1:7: `fx` is not defined          @ did you mean `f x`?
          f 0 = 1; f n = n; f 1  @ 1:3: a definition has one clause  @ with `case`
          f n = n; f 0 = 1; f 1  @ 1:12: a definition has one clause @ with `case`
          x -> x                 @ 1:3: expected the end             @ a function is written
          (lambda (x) x)         @ 1:2: `lambda` is not defined      @ a function is written
          let rec f n = n in f   @ 1:20: `f` is not defined          @ leave out `rec`
          Ω                      @ 1:1: `Ω` is not defined           @ write Ω out
          import "chruch"; 1     @ 1:8: there is no module `chruch`  @ did you mean `church`?
          """)
  void anErrorGivesThePlaceTheCauseAndTheNextStep(String text, String cause, String hint) {
    assertThatThrownBy(() -> LambdaScope.EMPTY.parse(Source.of("t.lam", text)))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("t.lam:" + cause, "^", hint);
  }

  @Test
  void printingAndParsingRoundTrip() {
    Set<String> compared = new HashSet<>();
    for (int seed = 0; seed < 1000; seed++) {
      RandomTerms random = new RandomTerms(seed);
      Term term = seed % 2 == 0 ? random.open(25) : random.faultyProgram(40);
      String text = LambdaPrinter.print(term);
      assertThat(Alpha.alike(term(text), term)).as(text).isTrue();
      compared.add(text);
    }
    assertThat(compared).as("different terms").hasSizeGreaterThan(700);
  }

  @Test
  void termsThatBindDifferentlyAreNotAlike() {
    assertThat(Alpha.alike(term("\\a b. a"), term("\\a b. b"))).isFalse();
    assertThat(Alpha.alike(term("\\a. x"), term("\\x. x"))).isFalse();
    assertThat(Alpha.alike(term("1 + 2"), term("1 - 2"))).isFalse();
  }

  @Test
  void freeVariablesComeInOrderOfAppearance() {
    assertThat(FreeVariables.of(term("y (\\x. x z) x y")))
        .extracting(Name::text)
        .containsExactly("y", "z", "x");
  }

  @Test
  void aLongNumberKeepsItsDigits() {
    String digits = "1234567890".repeat(500) + "7";
    assertThat(LambdaPrinter.print(term(digits))).isEqualTo(digits);
  }

  @ParameterizedTest
  @CsvSource({"'(', ')'", "'\\x.', ''", "'x ', ''", "'1+', ''"})
  void nestingIsAcceptedUpToTheLimitAndRefusedPastIt(String before, String after) {
    int limit = DeepStack.NESTING_LIMIT;
    assertThat(LambdaPrinter.print(term(before.repeat(limit) + "x" + after.repeat(limit))))
        .contains("x");
    assertThatThrownBy(() -> term(before.repeat(limit + 1) + "x" + after.repeat(limit + 1)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("nested more than 200000");
  }

  @Test
  void aNumeralMayNameAParameterWhereItIsNoPattern() {
    assertThat(Alpha.alike(term("f 0 = 0; f"), term("f x = x; f"))).isTrue();
    assertThat(
            Alpha.alike(term("let f = \\0 0; f = \\1 1 in f"), term("let a x = x; b y = y in b")))
        .isTrue();
  }
}
