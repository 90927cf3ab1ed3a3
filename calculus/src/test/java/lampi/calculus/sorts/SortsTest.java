package lampi.calculus.sorts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lampi.calculus.Pi;
import lampi.calculus.text.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SortsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a<a> | a(x). x<x>",
        "new f. (a<1> | a<f> | a(x). x<2, p> | !f(y, q). q<y + 1>)",
        "def Pass(a, b) = a(x). b<x>; new u, v. (Pass(c, d) | c<u> | c<v> | u<> | v<1, 2>)"
      })
  void recursiveSortsDataAmongNamesAndNamesOnlyPassedOnAreFine(String text) {
    assertThatCode(() -> Sorts.check(Pi.parse(text))).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          a<1> | a(x, y) ==> 1:8: `a` receives 2 values here, but `a` sends 1 value at t.pi:1:1
          a<b> | b() | a(x). x<1> ==> 1:20: `x` sends 1 value here, but `b` receives no values at t.pi:1:8
          def K(c) = c<>; K(a) | a(x) ==> 1:12: `c` sends no values here, but `a` receives 1 value at t.pi:1:24
          """)
  void anArityMistakeNamesBothPlaces(String text, String message) {
    assertThatThrownBy(() -> Sorts.check(Pi.parse(text)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("t.pi:" + message);
  }

  @Test
  void aNameThatCarriesItselfHasARecursiveSort() {
    Sort sort = Sorts.infer(Pi.parse("a<1, a>")).of("a");
    assertThat(sort.carried(2, 1)).isSameAs(sort);
    assertThat(sort.carried(2, 0).arities()).isEmpty();
  }

  @Test
  void onlyAProcessWithTheSortsOfATermHasContinuations() {
    assertThat(Sorts.infer(Pi.parse("p<x>")).of("p").isContinuation()).isTrue();
    assertThat(Sorts.infer(Pi.parse("p<x>")).of("x").arities()).containsExactly(2);
    assertThat(Sorts.infer(Pi.parse("x<p>")).of("x").arities()).containsExactly(1);
    assertThat(Sorts.infer(Pi.parse("p<p>")).of("p").isContinuation()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          new y. p<y>. !y(x, q) ==> true ==> false
          new y. (p<y> | !y(x, q). q<x>) ==> false ==> true
          a(x). x(y) ==> true ==> false
          def In(c) = c(y); def Via(c) = In(c); a(x). Via(x) ==> true ==> false
          def In(c) = c(y); new b. In(b) ==> true ==> true
          a(x). new q. p<x + 1, 2, q> ==> true ==> true
          a(x). if data x then p<x> else 0 ==> true ==> true
          a(x). if data x then 0 else p<x> ==> false ==> true
          new y. p<y, y> ==> false ==> true
          new y. y<y> ==> false ==> true
          def K(a, b) = 0; K(c, c) ==> false ==> true
          """)
  void aProcessIsInADialectOrNot(String text, boolean internal, boolean local) {
    assertThat(Dialect.INTERNAL.contains(Pi.parse(text))).isEqualTo(internal);
    assertThat(Dialect.LOCAL.contains(Pi.parse(text))).isEqualTo(local);
  }

  @Test
  void aViolationHasAPlaceAndACause() {
    var violation = Dialect.INTERNAL.violation(Pi.parse("a(x). b<x>")).orElseThrow();
    assertThat(violation.span().place()).isEqualTo("t.pi:1:7");
    assertThat(violation.cause()).isEqualTo("`x` is sent free");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new r, s. (a<(:get, r)> | a<(:stop, s)> | r(x) | s() | !a(m). case m of { (:get, k) -> k<1>; (_, k) -> k<> })",
        "new c. (c<1> | c<@show(1)> | c(x). [x = \"1\"] 0)",
        "a((y, _)). new c. (c<1> | c<y> | c(x). [x = b] 0)",
        "new c. (c<1> | c<\"a\" ++ \"b\"> | c(x). [x = \"ab\"] 0)"
      })
  void whatComesFromAStructureOrAPrimitiveMayBeAnything(String text) {
    assertThatCode(() -> Sorts.infer(Pi.parse(text))).doesNotThrowAnyException();
  }

  @Test
  void aChannelFromAPatternHasOneArity() {
    assertThatThrownBy(() -> Sorts.check(Pi.parse("a((k, _)). (k<1> | k<>)")))
        .hasMessageStartingWith("t.pi:1:20: `k` sends no values here");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          new y. p<(y, [1])> ==> true
          a(x). p<(x + 1, @size(x), x ++ "!")> ==> true
          a(x). if data x then p<[x, x]> else 0 ==> true
          new q. q(a). new r. r(b). p<(a, b)> ==> true
          new q. q(a). new r. r(b). p<a :: b> ==> true
          new q. q((k, v, m)). p<@insert(k, v, m)> ==> true
          a(x). new r. (LinkEach(x, @names(x), [], r) | r(x'). p<x'>) ==> true
          a(x). new r. (LinkEach(x, @names(x), [], r) | r(x'). new p'. y<x', p'>. Link(p', p)) ==> true
          a<(b, 1)> ==> false
          new b. c(). a<[b]> ==> false
          new y. p<(y, [y])> ==> false
          a(x). p<{1 = x}> ==> false
          new f. !f(x). p<(x, 1)> ==> false
          new q. q(a). p<a> ==> false
          a(x). p<@rename(x, [b])> ==> false
          """)
  void aStructureInInternalPiHoldsNewNamesAndResults(String text, boolean internal) {
    String constants =
        """
        def Link(a, b) = 0;
        def LinkEach(x, todo, done, r) = case todo of {
          [] -> r<@rename(x, done)>; n :: rest -> new y. (Link(y, n) | LinkEach(x, rest, y :: done, r)) };
        """;
    assertThat(Dialect.INTERNAL.contains(Pi.parse(constants + text))).isEqualTo(internal);
  }
}
