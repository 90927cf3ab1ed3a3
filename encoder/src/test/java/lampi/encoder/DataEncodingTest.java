package lampi.encoder;

import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import lampi.calculus.lts.Fault;
import lampi.calculus.lts.Replay;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.lts.WeakState;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.TraceValue;
import lampi.encoder.reduction.EvaluationResult;
import lampi.encoder.reduction.Evaluator;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The encodings of data, run by the transition system. */
class DataEncodingTest {
  private static final int SCALE = Integer.getInteger("lampi.fuzz", 1);
  private static final Name P = Name.free("p");

  private static PiProgram encode(Term term, EncodingKind encoding) {
    return Encoder.encode(term, encoding, EvaluationOrder.LEFT, P);
  }

  private static TransitionSystem system(PiProgram program, Sorts sorts) {
    Sorts.check(program);
    return TransitionSystem.ofEncoded(program, sorts, Lts.LOCAL).withSteps(200_000);
  }

  private static WeakState start(PiProgram program, EncodingKind encoding) {
    return system(program, encoding.sorts(P)).initial();
  }

  private static TraceValue data(String text) {
    return TraceValue.of(((Term.Literal) term(text)).datum().value());
  }

  private static String flat(String text) {
    return text.replaceAll("\\s+", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          MILNER   § (x, 1)                 § new q. (q<x> | q(a). p<(a, 1)>)
          MILNER   § @both(x, y)            § new q, r. (q<x> | r<y> | q(a). r(a1). p<@both(a, a1)>)
          MILNER   § case x of { [a] -> a } § new q. (q<x> | q(v). case v of { [a] -> p<a> })
          BUFFERED § [x]                    § n :: rest -> new y. (!y(z, q). n<z, q> | LinkEach(x1, rest, y :: done, r))
          INTERNAL § [x]                    § n :: rest -> new y. (Link(y, n) | LinkEach(
          NAME     § (x, 1)                 § new q. (q<(x, 1)> | q(v). Force(v, p))
          NAME     § x :: []                § q<@cell(x, [])>
          """)
  void aRuleGivesItsProcess(EncodingKind encoding, String source, String process) {
    assertThat(flat(PiPrinter.print(encode(term(source), encoding))).replace("x1", "x"))
        .contains(flat(process).replace("x1", "x"));
  }

  @ParameterizedTest
  @EnumSource
  void aProgramThatStoresNoNameNeedsNoLoop(EncodingKind encoding) {
    Term term = term("\\x. case x of { [a] -> a == @size(\"a\" ++ a); _ -> [1] }");
    assertThat(PiPrinter.print(encode(term, encoding)))
        .doesNotContain("LinkEach", "Force", "Append");
  }

  @ParameterizedTest
  @EnumSource
  void aProcessGivesTheValueOfTheEvaluatorOrGoesWrongAtItsPlace(EncodingKind encoding) {
    int values = 0;
    int wrongs = 0;
    for (int seed = 0; seed < 150 * SCALE; seed++) {
      RandomTerms random = new RandomTerms(1000L * SCALE * encoding.ordinal() + seed);
      String text =
          LambdaPrinter.print(seed % 3 == 0 ? random.dataProgram(24) : random.faultyProgram(24));
      Term term = term(text);
      EvaluationResult expected = Evaluator.evaluate(term, encoding.strategy(), 300);
      if (expected instanceof EvaluationResult.Wrong wrong) {
        WeakState state = start(encode(term, encoding), encoding);
        assertThat(state.actions()).as(text).isEmpty();
        assertThat(state.fault().map(Fault::span)).as(text).contains(wrong.span());
        wrongs++;
      } else if (expected instanceof EvaluationResult.Finished end
          && end.term() instanceof Term.Literal value) {
        EvaluationOrder order = EvaluationOrder.values()[encoding.isLazy() ? 0 : seed / 3 % 3];
        assertThat(start(Encoder.encode(term, encoding, order, P), encoding).actions())
            .as(text)
            .hasToString("[p<" + value.datum() + ">]");
        values++;
      }
    }
    assertThat(values).isGreaterThan(80 * SCALE);
    assertThat(wrongs).isGreaterThan(5 * SCALE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          take 2 (from 1 ++ from 1)                         § [1, 2]
          take 3 (range 1 2 ++ from 7)                      § [1, 2, 7]
          ones = 1 :: ones; (ones == [], take 2 ones)       § (false, [1, 1])
          case 1 / 0 of { a -> 1 }                          § 1
          case (1, 1 / 0) of { (2, 2) -> 0; (a, _) -> a }   § 1
          case \\x. x of { [] -> 0; f -> fst (f, 0) 2 }     § 2
          head (sortOn (\\f. f 1) [\\x. 5, \\x. 3]) 0       § 3
          """)
  void theLazyEncodingsEvaluateOnlyWhatIsNeeded(String text, String value) {
    for (EncodingKind encoding : List.of(EncodingKind.NAME, EncodingKind.NEED)) {
      assertThat(start(encode(term("import \"lists\";" + text), encoding), encoding).actions())
          .hasToString("[p<" + value + ">]");
    }
  }

  @Test
  void nestedPatternsGiveAProcessOfLinearSize() {
    String arm = "((1, 2), [3, 4]) -> 0; ";
    int ten =
        Subterms.of(encode(term("case x of {" + arm.repeat(10) + "}"), EncodingKind.NEED)).size();
    int twenty =
        Subterms.of(encode(term("case x of {" + arm.repeat(20) + "}"), EncodingKind.NEED)).size();
    assertThat(twenty).isLessThan(2 * ten + 20);
  }

  @ParameterizedTest
  @EnumSource
  void theContextCallsAFunctionInOneWayUnderAllEncodings(EncodingKind encoding) {
    PiProgram program =
        Encoder.encodeForCalls(
            term("\\(a, b) c. [a + b] ++ c"), encoding, EvaluationOrder.LEFT, P, Set.of());
    List<Action> trace =
        List.of(
            Action.output(new TraceValue.Free("p"), bound(1)),
            Action.input(bound(1), data("(1, 2)"), bound(2)),
            Action.output(bound(2), bound(3)),
            Action.input(bound(3), data("[4]"), bound(4)),
            Action.output(bound(4), data("[3, 4]")),
            Action.input(bound(3), data("[]"), bound(5)),
            Action.output(bound(5), data("[3]")));
    assertThat(system(program, Sorts.byValue("p")).replay(trace)).isEqualTo(new Replay.Accepted());
  }

  @ParameterizedTest
  @EnumSource
  void aServedFunctionGetsOneWholeValue(EncodingKind encoding) {
    Term term = term("case [f] of { [g] -> case g (1 + 1, [2 * 2]) of { [a] -> (a, a + 1) } }");
    PiProgram program =
        Encoder.encodeForData(term, encoding, EvaluationOrder.LEFT, P, Set.of(Name.free("f")));
    WeakState called = system(program, Sorts.byValue("p")).initial();
    assertThat(called.actions()).hasToString("[f<(2, [4]), @1>]");
    List<Action> trace =
        List.of(
            called.actions().get(0),
            Action.input(bound(1), data("[7]")),
            Action.output(new TraceValue.Free("p"), data("(7, 8)")));
    assertThat(system(program, Sorts.byValue("p")).replay(trace)).isEqualTo(new Replay.Accepted());
  }

  private static TraceValue bound(int number) {
    return new TraceValue.Bound(number);
  }
}
