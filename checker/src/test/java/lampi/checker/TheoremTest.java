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
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Lts;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.syntax.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The paper's theorems, on seeded random open terms. Each test counts its decided cases too. */
class TheoremTest {
  private static final int DEPTH = 5;

  @Test
  void aTermHasTheTreeOfItsReducts() {
    assertRelated(Variations::reduct, TermRelation.ENF);
  }

  @Test
  void aTermEqualsItselfWithAValueEtaExpanded() {
    assertRelated(Variations::expansion, TermRelation.ETA);
  }

  @Test
  void aTermWithOmegaForAPartIsBelowIt() {
    assertRelated(Variations::approximation, TermRelation.BELOW);
  }

  private static void assertRelated(Function<Variations, Term> variation, TermRelation relation) {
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
  void theTreesAgreeWithBoundedTraceInclusion(EncodingKind encoding) {
    List<String> agreed = new ArrayList<>();
    for (int seed = 0; seed < 100 * EFFORT; seed++) {
      Variations terms = new Variations(seed);
      Term left = terms.any();
      CheckVerdict tree = trees(left, terms.term, TermRelation.BELOW);
      CheckVerdict trace =
          TraceCheck.verdict(
              Systems.of(left, encoding),
              Systems.of(terms.term, encoding),
              false,
              Systems.traces(DEPTH));
      boolean seen =
          trace instanceof CheckVerdict.Unknown bounded ? bounded.depth() == DEPTH : true;
      if (seen && !(tree instanceof CheckVerdict.Unknown)) {
        assertThat(witnessLength(trace))
            .as(describe(left, terms.term))
            .isEqualTo(witnessLength(tree));
        agreed.add(tree.answer());
      } else if (tree instanceof CheckVerdict.No no) {
        assertThat(no.witness().orElseThrow().trace())
            .as(describe(left, terms.term))
            .hasSizeGreaterThan(((CheckVerdict.Unknown) trace).depth());
      }
    }
    assertThat(Collections.frequency(agreed, "yes")).isGreaterThan(20 * EFFORT);
    assertThat(Collections.frequency(agreed, "no")).isGreaterThan(20 * EFFORT);
  }

  /** Both checks find a shortest witness. One that is too long for the traces counts as none. */
  private static Optional<Integer> witnessLength(CheckVerdict verdict) {
    return verdict instanceof CheckVerdict.No no
        ? no.witness().map(witness -> witness.trace().size()).filter(length -> length <= DEPTH)
        : Optional.empty();
  }

  @Test
  void everyWitnessReplaysUnderEveryEncoding() {
    int witnesses = 0;
    for (int seed = 0; seed < 120 * EFFORT; seed++) {
      Variations terms = new Variations(seed);
      Term left = terms.mutation();
      if (trees(left, terms.term, TermRelation.ETA) instanceof CheckVerdict.No no) {
        Witness witness = no.witness().orElseThrow();
        assertThat(witness.replayed()).as(describe(left, terms.term)).isTrue();
        for (EncodingKind encoding : Systems.BY_VALUE) {
          assertReplays(witness, left, terms.term, encoding);
        }
        witnesses++;
      }
    }
    assertThat(witnesses).isGreaterThan(60 * EFFORT);
  }

  private static void assertReplays(Witness witness, Term left, Term right, EncodingKind encoding) {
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
    EncodingKind encoding =
        dialect == Dialect.INTERNAL ? EncodingKind.INTERNAL : EncodingKind.MILNER;
    Lts lts = encoding.isInternal() ? Lts.PI : Lts.LOCAL;
    int compared = 0;
    for (int seed = 0; seed < 30 * EFFORT; seed++) {
      Variations terms = new Variations(seed);
      boolean equal = seed % 2 == 0;
      Term left = equal ? terms.expansion() : terms.approximation();
      TermRelation relation = equal ? TermRelation.ETA : TermRelation.BELOW;
      Equations equations =
          new TreeCheck(left, terms.term, relation, Systems.TREES).equations().orElse(null);
      for (PiProgram solution :
          equations == null
              ? List.<PiProgram>of()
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
  void leavingOutWhatDivergesChangesNoTraceInPlainPi(EncodingKind encoding) {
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

  private static TransitionSystem pruned(Term term, EncodingKind encoding, Lts lts) {
    boolean overheard = lts == Lts.PI && !encoding.isInternal();
    PiProgram process = Encoder.withoutDivergence(term, encoding, Name.free("p"), overheard);
    return TransitionSystem.ofEncoded(process, Sorts.byValue("p"), lts);
  }

  /** Fails on a difference. Gives 1 if no step limit hid a part of the traces, and otherwise 0. */
  private static int agree(
      TransitionSystem left, TransitionSystem right, boolean bothWays, String what) {
    CheckVerdict verdict = TraceCheck.verdict(left, right, bothWays, Systems.traces(DEPTH));
    assertThat(verdict).as(what).isNotInstanceOf(CheckVerdict.No.class);
    return verdict instanceof CheckVerdict.Unknown bounded && bounded.depth() < DEPTH ? 0 : 1;
  }
}
