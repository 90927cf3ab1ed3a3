package lampi.checker;

import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.syntax.Datum;
import lampi.encoder.EncodingKind;
import lampi.encoder.RandomTerms;
import lampi.encoder.reduction.EvaluationResult;
import lampi.encoder.reduction.Evaluator;
import lampi.encoder.reduction.Strategy;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;
import lampi.encoder.tree.EagerTree;
import lampi.encoder.tree.NamelessTerms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataTreeTest {
  private static final String OMEGA = "omega = \\u. (\\w. w w) (\\w. w w); ";

  private static CheckVerdict verdict(String left, String right, TermRelation relation) {
    return Systems.trees(term(OMEGA + left), term(OMEGA + right), relation);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          ETA   § (f, 1)                        § (\\x. f x, 1)                 § yes     § verified
          ENF   § (f, 1)                        § (\\x. f x, 1)                 § no      § the left is f
          ETA   § f :: [] ++ [1]                § [f, 1]                        § yes     § verified
          ETA   § (f, 1)                        § (f, 2)                        § no      § the left is (f, 1) where the right is (f, 2)
          ETA   § (f, 1)                        § [f, 1]                        § no      § differ
          ETA   § {1 = f}                       § {2 = f}                       § no      § differ
          ETA   § [1]                           § [1.0]                         § no      § differ
          ETA   § (x, 1)                        § (1, 1)                        § no      § differ
          BELOW § [omega]                       § [f]                           § yes     § verified
          BELOW § [f]                           § [omega]                       § no      § diverges
          ETA   § case (x, 1) of {(a, 1) -> a}  § x                             § yes     § verified
          ETA   § case 1 of {2 -> 3}            § 3                             § no      § 1 fits no pattern
          ETA   § \\(a, b). (b, a)              § \\(c, d). (d, (\\z. z) c)     § yes     § verified
          ETA   § \\(a, b). a                   § \\(a, b). b                   § no      § the context sends (0, 1)
          ETA   § \\(a, b). (a, b)              § \\p. p                        § unknown § on an unknown value
          ETA   § \\[a]. 1                      § \\(a :: _). 1                 § no      § the context sends [0, 0]
          ETA   § \\[a]. a                      § \\[a]. \\u. a u               § unknown § only by η
          ETA   § @size(x) + (2 - 1)            § @size(x) + 1                  § yes     § verified
          ETA   § @kind(x)                      § :function                     § unknown § `@kind(x)` on an unknown value
          ETA   § [x] == [1]                    § false                         § no      § x is 1
          ETA   § @both(1 + 1, f x)             § (2, f x)                      § yes     § verified
          ETA   § @both(f x, f y)               § (f x, f y)                    § unknown § side by side
          BELOW § @both(omega 0, f y)           § 1                             § unknown § side by side
          """)
  void structuresAndPatternsGetTheirVerdicts(
      TermRelation relation, String left, String right, String answer, String reason) {
    CheckVerdict verdict = verdict(left, right, relation);
    assertThat(verdict.answer()).as(verdict.reason()).isEqualTo(answer);
    assertThat(verdict.reason()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          (f, 1)                            § (\\x. f x, 1)   § agree to length 5
          (f, 1)                            § (g, 1)          § The traces differ
          """)
  void theTracesOfStructuresAreCompared(String left, String right, String reason) {
    for (EncodingKind encoding : Systems.BY_VALUE) {
      TransitionSystem first = Systems.of(term(left), encoding);
      TransitionSystem second = Systems.of(term(right), encoding);
      CheckVerdict verdict = TraceCheck.verdict(first, second, true, Systems.traces(5));
      assertThat(verdict.reason()).as("%s", encoding).contains(reason);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          \\x. case x of { 1 -> 1; _ -> 2 } § \\x. 2
          \\x. @kind(x)                     § \\x. :function
          let x = f 0 in case x of { 1 -> 1; _ -> 2 } § let x = f 0 in 2
          let x = f 0 in @show([x])         § let x = f 0 in "[_]"
          """)
  void lookingAtAReceivedValueNeverGivesAYesByTraces(String left, String right) {
    for (EncodingKind encoding :
        List.of(
            EncodingKind.MILNER,
            EncodingKind.BUFFERED,
            EncodingKind.INTERNAL,
            EncodingKind.OPTIMISED)) {
      TransitionSystem first = Systems.of(term(left), encoding);
      TransitionSystem second = Systems.of(term(right), encoding);
      assertThat(TraceCheck.verdict(first, second, true, Systems.traces(5)).reason())
          .as("%s", encoding)
          .contains("compares what it received");
    }
  }

  @Test
  void aWitnessNumbersTheFunctionsInAStructureFromTheLeft() {
    CheckVerdict.No no =
        (CheckVerdict.No) verdict("g (f, [f, \\x. 1])", "g (f, [f, \\x. 2])", TermRelation.ETA);
    assertThat(no.path()).containsExactly("argument", "part", "body");
    assertThat(no.witness().orElseThrow().trace())
        .hasToString("[g<(@1, [@2, @3]), @4>, @3(@5, @6), @6<1>]");
    assertThat(no.witness().orElseThrow().replayed()).isTrue();
  }

  @Test
  void aTreeHasAChildForEachPartAndEachArm() {
    assertThat(EagerTree.of(term("(f, [1, \\(a, b). b], {:k = @size(x)})"), 9, 100).text())
        .isEqualTo(
            """
            @size(x)
            └─ result a: tuple
               ├─ 0: f
               ├─ 1: list
               │  ├─ 0: 1
               │  └─ 1: λb
               │     └─ case b
               │        └─ (c, d): d
               └─ 2: map
                  └─ :k: a
            """);
  }

  @Test
  void aStructureThatDoublesMeetsALimit() {
    String doubling = "d n t = if n == 0 then t else d (n - 1) (t, t); d 60 ";
    assertThat(verdict(doubling + "f", doubling + "g", TermRelation.ETA).answer())
        .isEqualTo("unknown");
  }

  @Test
  void theVerifierRefusesARelationThatLacksAPartOrAnArm() {
    NamelessTerms nodes = new NamelessTerms(List.of());
    String terms = "(\\x. x, [\\v. case v of { [] -> %s; a :: b -> %s }])";
    TermPair top =
        new TermPair(
            nodes.of(term(terms.formatted("1 + 1", "(\\z. z) a"))),
            nodes.of(term(terms.formatted("2", "a"))));
    Map<TermPair, PairJustification> relation =
        ((TreeSearch.Closed) new TreeSearch(nodes, TermRelation.ETA, true, Systems.TREES).from(top))
            .relation();
    assertThat(relation).hasSize(5);
    assertThat(RelationVerifier.accepts(nodes, TermRelation.ETA, relation, top)).isTrue();
    for (TermPair missing : relation.keySet()) {
      Map<TermPair, PairJustification> rest = new HashMap<>(relation);
      rest.remove(missing);
      assertThat(RelationVerifier.accepts(nodes, TermRelation.ETA, rest, top)).isFalse();
    }
  }

  @Test
  void aRandomProgramHasTheTreeOfItsValue() {
    for (int seed = 0; seed < 200 * Variations.EFFORT; seed++) {
      Term program = new RandomTerms(seed).dataProgram(30);
      Term value =
          ((EvaluationResult.Finished) Evaluator.evaluate(program, Strategy.VALUE, 100_000)).term();
      assertThat(Systems.trees(program, value, TermRelation.ENF).answer())
          .as(Variations.describe(program, value))
          .isEqualTo("yes");
    }
  }

  /** The check itself verifies each yes and replays each no, and throws if either fails. */
  @Test
  void verdictsOnRandomStructuresAreBorneOut() {
    Map<String, Integer> answers = new HashMap<>();
    for (int seed = 0; seed < 150 * Variations.EFFORT; seed++) {
      Term term = new RandomTerms(seed).structureWithFunctions(12);
      Term other = withOtherIntegers(term, new Random(seed));
      answers.merge(Systems.trees(term, other, TermRelation.ETA).answer(), 1, Integer::sum);
    }
    assertThat(answers.get("yes")).isGreaterThan(20 * Variations.EFFORT);
    assertThat(answers.get("no")).isGreaterThan(10 * Variations.EFFORT);
  }

  private static Term withOtherIntegers(Term term, Random random) {
    return term instanceof Term.Literal it
            && it.datum().value() instanceof Long n
            && random.nextBoolean()
        ? new Term.Literal(Datum.of(n + 1), it.span())
        : Terms.map(term, part -> withOtherIntegers(part, random));
  }
}
