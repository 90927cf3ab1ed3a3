package lampi.calculus.lts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import lampi.calculus.Pi;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.ActionScript;
import lampi.calculus.trace.Lts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructuresInTracesTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          PI ==> new c, d. a<(d, [b, c]), d>. c() ==> a<(@1, [b, @2]), @1> / a<(@1, [b, @2]), @1>; @2()
          PI ==> new c, d. (c<[d]> | d(). a<> | b(). c([x]). x<>) ==> b() / b(); a<>
          PI ==> a(x). b<{1 = x}> ==> a(@1) / a(@1); b<{1 = @1}>
          PI ==> new c. (c<1> | c<1.0> | c(x). a<[x]>) ==> a<[1.0]> / a<[1]>
          LOCAL ==> new c, d. (a<(c, d)> | c() | d(x)) ==> a<(@1, @2)> / a<(@1, @2)>; @1() / a<(@1, @2)>; @2(@3)
          LOCAL ==> new c. (a<@values({1 = c, 2 = c})> | c()) ==> a<[@1, @2]> / a<[@1, @2]>; @1() / a<[@1, @2]>; @2()
          LOCAL ==> new c. (p<(1, c)> | c()) ==> p<(1, @1)> / p<(1, @1)>; @1()
          """)
  void theTracesOfUpToTwoActionsAre(Lts lts, String process, String expected) {
    List<String> lines = new ArrayList<>();
    new Traces(system(process, lts), 2).forEach(trace -> lines.add(Action.describe(trace)));
    assertThat(String.join(" / ", lines)).isEqualTo("(empty) / " + expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          PI ==> a((x, [y])). x<y> ==> a((@1, [@2])); @1<@2> ==> true
          PI ==> a((x, [y])). x<y> ==> a((@2, [@1])) ==> false
          PI ==> new c. (a<c> | a([x]). [x = c] b<>) ==> a<@1>; a([@1]); b<> ==> true
          PI ==> new c. (a<c> | a([x]). [x = c] b<>) ==> a<@1>; a([@2]); b<> ==> false
          PI ==> new c. a<[c]> ==> a<[@1]>; @2() ==> false
          LOCAL ==> a((_, k)). new c. (k<c> | c(x, y)) ==> a((1, @1)); @1<@2>; @2(1, 2) ==> true
          LOCAL ==> a<[b]> | b<1> ==> a<[b]> ==> false
          """)
  void theContextMaySendStructuresWithNames(
      Lts lts, String process, String trace, boolean accepted) {
    assertThat(system(process, lts).replay(actions(trace)))
        .isInstanceOf(accepted ? Replay.Accepted.class : Replay.Refused.class);
  }

  @Test
  void underALazyEncodingTheNamesInAStructureAreTriggers() {
    PiProgram program = Pi.parse("new t. (p<@cell(t, t)> | !t(r). r<1>)");
    assertThat(
            TransitionSystem.ofEncoded(program, Sorts.lazy("p"), Lts.LOCAL)
                .replay(actions("p<(@1 :: @2)>; @2(@3); @3<1>; @1(@4); @4<1>")))
        .isEqualTo(new Replay.Accepted());
  }

  @Test
  void statesThatDifferOnlyInThePrivateNamesInsideStructuresAreOne() {
    Traces traces =
        new Traces(system("def L(v) = a<>. new c. L([c]) + b<v>; new c. L([c])", Lts.PI), 9);
    assertThat(traces.graph().states()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          a(x). case x of { 1 -> b<>; _ -> 0 } ==> true
          a(x). case (1, [x]) of { (1, [(_, _)]) -> b<>; _ -> 0 } ==> true
          a(x). [@kind(x) = :text] b<> ==> true
          a(x). b<@size(@show([x]))> ==> true
          a(x). if @name(x) then 0 else b<> ==> true
          a(x). case @names([x]) of { [] -> b<>; _ -> 0 } ==> true
          a(x). [(x, 1) = (2, 1)] b<> ==> true
          a(x). case (x, 2) of { (1, 3) -> b<>; (y, _) -> y<> } ==> false
          a(x). b<@kind([x]), @size((x, x))> ==> false
          a(x). [(x, 1) = (x, 1)] b<> ==> false
          new c. case c of { 1 -> b<>; _ -> a<@kind(c)> } ==> false
          """)
  void aLookAtAReceivedNameLeavesTheSearchUndecided(String process, boolean undecided) {
    Traces traces = new Traces(system(process, Lts.PI), 3);
    assertThat(traces.count()).isGreaterThan(BigInteger.ONE);
    assertThat(traces.fault()).isEmpty();
    assertThat(traces.undecidedMatch().isPresent()).isEqualTo(undecided);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def D(x) = a<>. D((x, x)); D(1)",
        "def D(n, x) = if n == 0 then a<x> else D(n - 1, (x, x)); new c. D(99, c)",
        "def D(n, x, y) = if n == 0 then [x = y] a<> else D(n - 1, [x, x], [y, y]); D(99, 1, 1)",
        "def D(x) = D(x ++ x); D(\"ab\")",
        "def D(x) = D(@replace(\"a\", x, x)); D(\"aa\")",
        "a<@pow(3, 500000000)>"
      })
  void aValueThatKeepsDoublingUsesUpTheBudget(String process) {
    SearchBudget budget = SearchBudget.forLimit(1, 1);
    budget.spend(99_000_000);
    assertThatThrownBy(
            () -> {
              WeakState state = system(process, Lts.PI).withBudget(budget).initial();
              for (int i = 0; i < 99; i++) {
                state = state.after(state.actions().get(0)).orElseThrow();
              }
            })
        .isInstanceOf(SearchBudget.Exhausted.class);
  }

  @Test
  void buildingALongListCostsLittle() {
    String process =
        "def B(n, xs) = if n == 0 then a<@size(@tally(xs))> else B(n - 1, n :: xs); B(19000, [])";
    assertThat(new Traces(system(process, Lts.PI), 1))
        .extracting(Action::describe)
        .contains("a<19000>");
  }

  @Test
  void aReplayGivesUpOnAValueThatWouldFillTheHeap() {
    String process = "def D(n, x) = if n == 0 then a<x> else D(n - 1, (x, x)); D(99, b)";
    assertThat(system(process, Lts.PI).replay(actions("a<1>"))).isEqualTo(new Replay.Unknown(0));
  }

  private static TransitionSystem system(String process, Lts lts) {
    return TransitionSystem.of(Pi.parse(process), lts);
  }

  private static List<Action> actions(String text) {
    return ActionScript.parse(Source.of("script", text)).actions();
  }
}
