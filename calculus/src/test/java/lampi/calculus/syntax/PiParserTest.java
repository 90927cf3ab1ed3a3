package lampi.calculus.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import lampi.calculus.Pi;
import lampi.calculus.sorts.Sorts;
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
          (a<>.b<> + c()) | (d<> + 0) ==> a<>. b<> + c() | d<> + 0
          τ.a<> + [a≠b]tau ==> tau. a<> + [a != b] tau. 0
          tau<1> | tau(x). τ<x> ==> tau<1> | tau(x). τ<x>
          [n+1=2*m](a<> + b<>) + c<> ==> [n + 1 = 2 * m] (a<> + b<>) + c<>
          !a<1> | !(a(x)) | !!a(y) ==> !a<1> | !(a(x)) | !!a(y)
          !In(x). x<> | !Out(y) ==> !`In`(x). x<> | !`Out`(y)
          """)
  void aProcessReadsAs(String text, String printed) {
    assertThat(PiPrinter.print(Pi.parse(text))).isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          case<1> ==> case<1>
          case(x). of<x> ==> case(x). of<x>
          !case(x) ==> !case(x)
          case(x) + of(y) | case() + of<> ==> case(x) + of(y) | case() + of<>
          new case, of. case<of> ==> new case, of. case<of>
          a(_). b<_> ==> a(_). b<_>
          a(case). [case = of] case(of) ==> a(case). [case = of] case(of1)
          a<1--2 ":b\\n> # case x of { ==> a<1>
          a(x).0|b<x1>.0 ==> a(x) | b<x1>
          `"s"`<`:a`, `1.5`> ==> `"s"`<`:a`, `1.5`>
          """)
  void aTextOfTheFirstReleaseKeepsItsMeaning(String text, String printed) {
    assertThat(PiPrinter.print(Pi.parse(text.replace("\\n", "\n")))).isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          a<"-- #", :b, 2.0e-3, -0.0, (), [1,2]> ==> a<"-- #", :b, 0.002, -0.0, (), [1, 2]>
          a<x::y::[], (x::y)::z, x++y, 1+2::z> ==> a<x :: y :: [], (x :: y) :: z, x ++ y, 1 + 2 :: z>
          a<[x > 1], {x = y}, @size((x))> ==> a<[x > 1], {x = y}, @size(x)>
          a((x, _), 1). x<> ==> a(v, v1). case v of { (x, _) -> case v1 of { 1 -> x<> } }
          a([v]). v<> ==> a(v). case v of { [v1] -> v1<> }
          case (x) of { _ → b<> | c<>; } ==> case x of { _ -> b<> | c<> }
          case of of { case -> case<> } ==> case of of { case -> case<> }
          !case (a, b) of { {1 = -2} -> 0 } ==> !case (a, b) of { {1 = -2} -> 0 }
          [[a] = b :: c] 0 ==> [[a] = b :: c] 0
          """)
  void dataReadAs(String text, String printed) {
    assertThat(PiPrinter.print(Pi.parse(text))).isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          a<"abc> ==> 1:3 ==> not closed
          a<"a\\qb"> ==> 1:5 ==> no escape
          a<1.5x> ==> 1:6 ==> a float is written
          a<1.0e999> ==> 1:3 ==> too large
          a<{"k": 1}> ==> 1:7 ==> {"key" = 1}
          a<[1, 2> ==> 1:9 ==> expected a value
          a<@sise(x)> ==> 1:3 ==> did you mean `size`?
          a<@size(x, y)> ==> 1:3 ==> takes 1 argument
          a((x, y), x) ==> 1:11 ==> bound twice
          a({k = x}) ==> 1:4 ==> cannot be a name
          case x { _ -> 0 } ==> 1:8 ==> expected `of`
          case x of { 1 -> 0 2 -> 0 } ==> 1:20 ==> separate the arms
          case x of { y + 1 -> 0 } ==> 1:15 ==> expected `->`
          case x of { _ -> a<> } + b<> ==> 1:1 ==> inside its arms
          """)
  void anErrorInDataGivesItsPlaceAndCause(String text, String place, String cause) {
    anErrorGivesItsPlaceAndCause(text, place, cause);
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
          [a == b] 0 ==> 1:4 ==> a match has one `=`
          [n < 1] 0 ==> 1:4 ==> `[(x < y) = true] P`
          [a = b && c = d] 0 ==> 1:8 ==> for two tests
          if true then a<> + b<> else 0 ==> 1:18 ==> or `P + Q`
          a(x, x) ==> 1:6 ==> bound twice
          a(x + 1) ==> 1:5 ==> to send, write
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
  void aBangBeforeAConstantIsACallOnlyWhereItCannotBeAnInput() {
    String constants = "def A = 0; def B(x, y) = 0; ";
    for (String call :
        List.of("!A", "!(A())", "!(B(a, b))", "!B(a, 1)", "!B(a, a)", "!B(a + 1, b)")) {
      assertThat(Pi.parse(constants + call).main()).isInstanceOf(Process.Replication.class);
    }
    for (String input : List.of("!A()", "!B(a, b)", "!B(_, _)", "!B(a). a<>")) {
      assertThat(Pi.parse(constants + input).main()).isInstanceOf(Process.Input.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          new c. a<c> + b<> ==> 1:1 ==> `new a. (P + Q)` ==> new c. (a<c> + b<>)
          a<c> + [a = b] new c. b<c> ==> 1:8 ==> `new a. (P + Q)` ==> new c. (a<c> + [a = b] b<c>)
          if 1 < 2 then a<> else b<> + c<> ==> 1:1 ==> `else (P + Q)` ==> if 1 < 2 then a<> else (b<> + c<>)
          c<> + if 1 < 2 then a<> else b<> ==> 1:7 ==> [(e) = true] P ==> c<> + [(1 < 2) = true] a<> + [(1 < 2) = false] b<>
          def K = a<>; K + b<> ==> 1:14 ==> put `tau.` before the call ==> def K = a<>; tau. K + b<>
          a<> + (b<> | c<>) ==> 1:7 ==> `tau. (P | Q)` ==> a<> + tau. (b<> | c<>)
          !a(x) + b() ==> 1:1 ==> `!(P + Q)` ==> !(a(x) + b())
          b() + !a<> ==> 1:7 ==> `tau.` before the `!` ==> b() + tau. !a<>
          new a. [a = 1] 0 ==> 1:8 ==> receive it first ==> new a. a(x). [x = 1] 0
          new c. (c<1> | c(n). [n = a] 0) ==> 1:22 ==> an integer (`n`) with a channel (`a`) ==> new c. (c<b> | c(n). [n = a] 0)
          [1 = true] 0 ==> 1:1 ==> `[(n != 0) = true] P` ==> [(1 != 0) = true] 0
          a<1> | b<> | [a != b] 0 ==> 1:14 ==> the same length ==> a<1> | b<2> | [a != b] 0
          """)
  void followingTheHintMendsABranchOrAMatch(String text, String place, String hint, String mended) {
    assertThatThrownBy(() -> Sorts.check(Pi.parse(text)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("t.pi:" + place + ": ")
        .hasMessageContaining(hint);
    Sorts.check(Pi.parse(mended));
  }

  @Test
  void nestingPastTheLimitIsRefused() {
    assertThatThrownBy(() -> Pi.parse("(".repeat(PiParser.NESTING_LIMIT + 1)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("nests more than");
  }
}
