package lampi.calculus.pifra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lampi.calculus.Pi;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PifraParserTest {
  private static PifraReader.Reading read(String text) {
    return PifraReader.read(Source.of("t.pi", text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          a'<b>.0 | a<b>.0 | a ' < b > . 0 @ a<b> | a<b> | a<b>
          a(x).0 + b(y).0 | c(z).0         @ (a(x) + b(y)) | c(z)
          $a.a<a>.0 | a<a>.0               @ (new a. a<a>) | a<a>
          d(y).[a=y]b<b>.0 + c<c>.0 | 0    @ d(y). [a = y] (b<b> + c<c> | 0)
          ([a!=b]b<b>.0) + c<c>.0          @ [a != b] b<b> + c<c>
          x(x).x(x).x<x>.0                 @ x(x). x(x). x<x>
          1<00>._x<0a>.0                   @ `1`<`00`>. _x<`0a`>
          new<if>.tau<true>.In(x).0        @ `new`<`if`>. tau<`true`>. `In`(x)
          A=B B=a(x).A A                   @ def A = B; def B = a(x). A; A
          A(b) A(x)=B(x,x)B(x,y)=x<y>.0    @ def A(x) = B(x, x); def B(x, y) = x<y>; A(b)
          a = a(x).a  a                    @ def A = a(x). A; A
          A = x<x>.0  $x.A                 @ def A = x<x>; new x1. A
          A = 0  A(x) = x<x>.0  A(a)       @ def A(x) = x<x>; A(a)
          A(x,x) = x<x>.0  A(a,b)          @ def A(x, x1) = x<x>; A(a, b)
          """)
  void aTextMeansWhatItDoesInPifra(String pifra, String pi) {
    assertThat(PiPrinter.print(read(pifra).program())).isEqualTo(PiPrinter.print(Pi.parse(pi)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          Cell = a(x).Cel  Cell @ 1:13: `Cel` is not defined       @ did you mean `Cell`?
          a(x)                  @ 1:1: `a` is not defined          @ add `.0`
          A(x,y) = 0  A(a)      @ 1:13: `A` takes 2 names, but is given 1 @ `A(x, y)`
          A = 0                 @ 1:6: expected the main process   @ not in a definition
          a(x).0 b(x).0         @ 1:8: expected a definition       @ one main process
          a'<b>                 @ 1:6: expected `.`                @ `a'<b>.0`
          a(x,y).0              @ 1:1: a prefix in pifra carries   @ `a(x).P`
          tau.0                 @ 1:1: a prefix in pifra carries   @ an internal step
          a<0>.0                @ 1:3: expected a name             @ `_0`
          a_b(x).0              @ 1:2: `_` has no meaning          @ ASCII letters
          A = 0; A              @ 1:6: `;` has no meaning          @ no terminator
          !a(x).0               @ 1:1: expected a process          @ no replication
          """)
  void anErrorHasItsPlaceAndANextStep(String pifra, String cause, String hint) {
    assertThatThrownBy(() -> read(pifra))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("t.pi:" + cause)
        .hasMessageContaining(hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          A = 0  A = 0  A      @ 1:8: note: `A` is defined again
          A(x,x) = 0  A(a,b)   @ 1:5: note: `x` is a parameter twice
          0 + [a=b]0 + 0       @ 1:5: note: this match covers everything
          0 | a(x).[a=b]0 | 0  @ 1:10: note: this match covers everything
          """)
  void aLikelySlipGetsANote(String pifra, String note) {
    assertThat(read(pifra).notes()).singleElement().asString().startsWith("t.pi:" + note);
  }

  @Test
  void aMatchThatPifraReadsAsItsGrammarSaysGetsNoNote() {
    assertThat(read("[a=b]0 + 0 | ([a=b]0) + (0 + [a=b]0) + [a=b](0 + 0)").notes()).isEmpty();
  }

  @Test
  void nestingHasALimit() {
    assertThatThrownBy(() -> read("(".repeat(PifraParser.NESTING_LIMIT + 1)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("nests more than 500,000 deep");
  }
}
