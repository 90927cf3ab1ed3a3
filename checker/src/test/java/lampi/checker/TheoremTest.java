package lampi.checker;

import static lampi.checker.Systems.trees;
import static lampi.checker.Variations.EFFORT;
import static lampi.checker.Variations.describe;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import lampi.calculus.lts.Replay;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.sorts.Dialect;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.Program;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Lts;
import lampi.encoder.Encoder;
import lampi.encoder.Encoding;
import lampi.encoder.syntax.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The paper's theorems, on seeded random open terms. Each test counts its decided cases too. */
class TheoremTest {
  private static final int DEPTH = 5;

  @Test
  void aTermHasTheTreeOfItsReducts() {
    assertRelated(Variations::reduct, Relation.ENF);
  }

  @Test
  void aTermEqualsItselfWithAValueEtaExpanded() {
    assertRelated(Variations::expansion, Relation.ETA);
  }

  @Test
  void aTermWithOmegaForAPartIsBelowIt() {
    assertRelated(Variations::approximation, Relation.BELOW);
  }

  private static void assertRelated(Function<Variations, Term> variation, Relation relation) {
    List<String> answers = new ArrayList<>();
    for (int seed = 0; seed < 200 * EFFORT; seed++) {
      Variations terms = new Variations(seed);
      Term varied = variation.apply(terms);
      String answer = trees(varied, terms.term, relation).answer();
      assertThat(answer).as(describe(varied, terms.term)).isNotEqualTo("no");
      answers.add(answer);
    }
    assertThat(Collections.frequency(answers, "yes")).isGreaterThan(answers.size() * 98 / 100);
  }

  @ParameterizedTest
  @EnumSource(names = {"MILNER", "BUFFERED", "INTERNAL", "OPTIMISED"})
  void theTreesAgreeWithBoundedTraceInclusion(Encoding encoding) {
    List<String> agreed = new ArrayList<>();
    for (int seed = 0; seed < 100 * EFFORT; seed++) {
      Variations terms = new Variations(seed);
      Term left = terms.any();
      Verdict tree = trees(left, terms.term, Relation.BELOW);
      Verdict trace =
          TraceCheck.verdict(
              Systems.of(left, encoding),
              Systems.of(terms.term, encoding),
              false,
              Systems.traces(DEPTH));
      boolean seen = trace instanceof Verdict.Unknown bounded ? bounded.depth() == DEPTH : true;
      if (seen && !(tree instanceof Verdict.Unknown)) {
        assertThat(witnessLength(trace))
            .as(describe(left, terms.term))
            .isEqualTo(witnessLength(tree));
        agreed.add(tree.answer());
      } else if (tree instanceof Verdict.No no) {
        assertThat(no.witness().orElseThrow().trace())
            .as(describe(left, terms.term))
            .hasSizeGreaterThan(((Verdict.Unknown) trace).depth());
      }
    }
    assertThat(Collections.frequency(agreed, "yes")).isGreaterThan(20 * EFFORT);
    assertThat(Collections.frequency(agreed, "no")).isGreaterThan(20 * EFFORT);
  }

  /** Both checks find a shortest witness. One that is too long for the traces counts as none. */
  private static Optional<Integer> witnessLength(Verdict verdict) {
    return verdict instanceof Verdict.No no
        ? no.witness().map(witness -> witness.trace().size()).filter(length -> length <= DEPTH)
        : Optional.empty();
  }

  @Test
  void everyWitnessReplaysUnderEveryEncoding() {
    int witnesses = 0;
    for (int seed = 0; seed < 120 * EFFORT; seed++) {
      Variations terms = new Variations(seed);
      Term left = terms.mutation();
      if (trees(left, terms.term, Relation.ETA) instanceof Verdict.No no) {
        Witness witness = no.witness().orElseThrow();
        assertThat(witness.replayed()).as(describe(left, terms.term)).isTrue();
        for (Encoding encoding : Systems.BY_VALUE) {
          assertReplays(witness, left, terms.term, encoding);
        }
        witnesses++;
      }
    }
    assertThat(witnesses).isGreaterThan(60 * EFFORT);
  }

  private static void assertReplays(Witness witness, Term left, Term right, Encoding encoding) {
    String pair = encoding + ": " + describe(left, right);
    TransitionSystem has = Systems.of(witness.side().of(left, right), encoding);
    TransitionSystem lacks = Systems.of(witness.side().of(right, left), encoding);
    int last = witness.trace().size() - 1;
    assertThat(has.replay(witness.trace())).as(pair).isEqualTo(new Replay.Accepted());
    assertThat(lacks.replay(witness.trace().subList(0, last)))
        .as(pair)
        .isEqualTo(new Replay.Accepted());
    assertThat(lacks.withSteps(witness.otherIsSilent() ? 500 : 20_000).replay(witness.trace()))
        .as(pair)
        .matches(
            replay ->
                replay instanceof Replay.Refused
                    || (witness.otherIsSilent() && replay instanceof Replay.Unknown));
  }

  @ParameterizedTest
  @EnumSource
  void aSyntacticSolutionHasTheTracesOfItsTwoTerms(Dialect dialect) {
    Encoding encoding = dialect == Dialect.INTERNAL ? Encoding.INTERNAL : Encoding.MILNER;
    Lts lts = encoding.isInternal() ? Lts.PI : Lts.LOCAL;
    int compared = 0;
    for (int seed = 0; seed < 30 * EFFORT; seed++) {
      Variations terms = new Variations(seed);
      boolean equal = seed % 2 == 0;
      Term left = equal ? terms.expansion() : terms.approximation();
      Relation relation = equal ? Relation.ETA : Relation.BELOW;
      Equations equations =
          new TreeCheck(left, terms.term, relation, Systems.TREES).equations().orElse(null);
      for (Program solution :
          equations == null
              ? List.<Program>of()
              : List.of(equations.plain(dialect), equations.optimised(dialect))) {
        String text = PiPrinter.print(solution);
        assertThat(dialect.violation(solution)).as(text).isEmpty();
        TransitionSystem system =
            TransitionSystem.ofEncoded(
                PiParser.parse(Source.of("solution.pi", text)), Sorts.byValue("p"), lts);
        compared += agree(system, pruned(left, encoding, lts), true, text);
        compared += agree(system, pruned(terms.term, encoding, lts), equal, text);
      }
    }
    assertThat(compared).isGreaterThan(75 * EFFORT);
  }

  @ParameterizedTest
  @EnumSource(names = {"MILNER", "BUFFERED", "INTERNAL", "OPTIMISED"})
  void leavingOutWhatDivergesChangesNoTraceInPlainPi(Encoding encoding) {
    int compared = 0;
    for (int seed = 0; seed < 120 * EFFORT; seed += 3) {
      Term term = new Variations(seed).term;
      compared +=
          agree(
              Systems.of(term, encoding, Lts.PI),
              pruned(term, encoding, Lts.PI),
              true,
              describe(term, term));
    }
    assertThat(compared).isGreaterThan(20 * EFFORT);
  }

  private static TransitionSystem pruned(Term term, Encoding encoding, Lts lts) {
    boolean overheard = lts == Lts.PI && !encoding.isInternal();
    Program process = Encoder.withoutDivergence(term, encoding, Name.free("p"), overheard);
    return TransitionSystem.ofEncoded(process, Sorts.byValue("p"), lts);
  }

  /** Fails on a difference. Gives 1 if no step limit hid a part of the traces, and otherwise 0. */
  private static int agree(
      TransitionSystem left, TransitionSystem right, boolean bothWays, String what) {
    Verdict verdict = TraceCheck.verdict(left, right, bothWays, Systems.traces(DEPTH));
    assertThat(verdict).as(what).isNotInstanceOf(Verdict.No.class);
    return verdict instanceof Verdict.Unknown bounded && bounded.depth() < DEPTH ? 0 : 1;
  }
}
