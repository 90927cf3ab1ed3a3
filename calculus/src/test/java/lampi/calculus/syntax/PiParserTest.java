package lampi.calculus.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lampi.calculus.Pi;
import lampi.calculus.text.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PiParserTest {
  @ParameterizedTest
  @ValueSource(strings = {"new a. a<> | a<>", "b(a). a<> | a<>", "new a. if a then 0 else 0 | a<>"})
  void aBinderDoesNotReachOverABar(String text) {
    PiProgram program = Pi.parse(text);
    assertThat(program.main()).isInstanceOf(Process.Parallel.class);
    assertThat(FreeNames.of(program)).contains(Name.free("a"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          a<1 - 2 - (3 - 4) * 5> ==> a<1 - 2 - (3 - 4) * 5>
          a<x < 1, -x, - 2>.0; ==> a<(x < 1), 0 - x, -2>
          a(x).x(x).x<x> -- shadowed ==> a(x). x(x1). x1<x1>
          a(F). F(y). F<y> # a bound name beats a constant ==> a(F). F(y). F<y>
          a(_, _) ==> a(_, _1)
          """)
  void aProcessReadsAs(String text, String printed) {
    assertThat(PiPrinter.print(Pi.parse(text))).isEqualTo(printed);
  }

  @Test
  void spacesPastedFromADocumentAreSpaces() {
    assertThat(PiPrinter.print(Pi.parse("new\u00a0a.\u200b a<1>\r\n"))).isEqualTo("new a. a<1>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          a<1 ==> 1:4 ==> expected `>`
          a<x > 1> ==> 1:7 ==> a comparison needs parentheses
          a<1> b<2> ==> 1:6 ==> expected `.` or `|`
          !a<1> ==> 1:3 ==> only an input can be replicated
          a(x, x) ==> 1:6 ==> bound twice
          a(1) ==> 1:3 ==> to send, write
          def Cell(a) = 0; Cel(1) ==> 1:18 ==> did you mean `Cell`?
          def Cell(a) = 0; Cell(1, 2) ==> 1:18 ==> takes 1 argument, but is given 2
          def A = 0; def A = 0; A ==> 1:16 ==> defined twice
          def cell(a) = 0; 0 ==> 1:5 ==> capital letter
          In(x). 0 ==> 1:1 ==> read as a constant
          if true then a<> | b<> else 0 ==> 1:18 ==> expected `else`
          4k<1> ==> 1:1 ==> backquotes
          \\x. x ==> 1:1 ==> belongs in a .lam file
          -- nothing ==> 1:1 ==> expected a process
          """)
  void anErrorGivesItsPlaceAndCause(String text, String place, String cause) {
    assertThatThrownBy(() -> Pi.parse(text))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("t.pi:" + place + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void nestingPastTheLimitIsRefused() {
    assertThatThrownBy(() -> Pi.parse("(".repeat(PiParser.NESTING_LIMIT + 1)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("nests more than");
  }
}
