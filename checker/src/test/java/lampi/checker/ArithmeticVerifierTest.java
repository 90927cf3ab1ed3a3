package lampi.checker;

import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.Constraint;
import lampi.checker.arithmetic.ConstraintSolver;
import lampi.checker.arithmetic.PathCondition;
import lampi.checker.arithmetic.Polynomial;
import lampi.checker.arithmetic.SymbolicStep.Take;
import lampi.checker.arithmetic.UnknownKind;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.TreeRoot;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArithmeticVerifierTest {
  private static final PathCondition INTEGER = PathCondition.NOTHING.taking(0, UnknownKind.INTEGER);
  private static final PathCondition POSITIVE =
      INTEGER.with(Constraint.atMost(Polynomial.of(1), Polynomial.variable(0)));

  private final NamelessTerms nodes = new NamelessTerms(List.of(Name.free("x"), Name.free("y")));
  private final ConstraintSolver solver = ArithmeticSearch.solver(Systems.TREES);

  @AfterEach
  void closeTheSolver() {
    solver.close();
  }

  private TermPair pair(String left, String right, PathCondition condition) {
    return new TermPair(nodes.of(term(left)), nodes.of(term(right)), condition);
  }

  private Map<TermPair, PairJustification> proof(TermPair top) {
    TreeSearch.End end =
        new ArithmeticSearch(nodes, TermRelation.ETA, Systems.TREES, solver).from(top);
    return new HashMap<>(((TreeSearch.Closed) end).relation());
  }

  private ArithmeticVerifier verifier(Map<TermPair, PairJustification> relation, TermPair top) {
    return new ArithmeticVerifier(nodes, TermRelation.ETA, relation, top, solver);
  }

  private PairJustification withoutSteps(TermPair pair) {
    TreeRoot left = TreeRoot.of(pair.left(), nodes, 0, Long.MAX_VALUE);
    TreeRoot right = TreeRoot.of(pair.right(), nodes, 0, Long.MAX_VALUE);
    return new PairJustification(left, right, nodes.variable(2), List.of());
  }

  private PairJustification instance(TermPair pair, TermPair general) {
    Branch branch = new Branch(Move.INSTANCE, 0, general, Map.of(0, nodes.variable(0)));
    return withoutSteps(pair).leadingTo(List.of(branch), null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          if x < y then y else x § if x <= y then y else x
          \\f. f (x + x, 6 / y)  § \\f. f (2 * x, (3 + 3) / y + 0)
          f n a = if n <= 0 then a else f (n - 1) (a + 2); f x 0 § f n a = if n < 1 then a else f (n - 1) (1 + a + 1); f x 0
          """)
  void aRelationWithAnyPairMissingIsRefused(String left, String right) {
    TermPair top = pair(left, right, PathCondition.NOTHING);
    Map<TermPair, PairJustification> relation = proof(top);
    assertThat(relation).hasSizeGreaterThan(4);
    assertThat(verifier(relation, top).accepts(top)).isTrue();
    for (TermPair missing : relation.keySet()) {
      Map<TermPair, PairJustification> rest = new HashMap<>(relation);
      rest.remove(missing);
      assertThat(verifier(rest, top).accepts(top)).isFalse();
    }
  }

  @Test
  void anInstanceMustImplyTheConditionOfTheGeneralPair() {
    TermPair general = pair("x > 0", "true", POSITIVE);
    PathCondition large = INTEGER.with(Constraint.atMost(Polynomial.of(5), Polynomial.variable(0)));
    for (PathCondition condition : List.of(large, INTEGER)) {
      TermPair top = pair("x > 0", "true", condition);
      Map<TermPair, PairJustification> relation = proof(general);
      relation.put(top, instance(top, general));
      assertThat(verifier(relation, top).accepts(top)).isEqualTo(condition.equals(large));
    }
  }

  @Test
  void anInstanceMustHaveTheTermsOfTheGeneralPair() {
    TermPair general = pair("x > 0", "true", POSITIVE);
    TermPair top = pair("x > 9", "true", POSITIVE);
    Map<TermPair, PairJustification> relation = proof(general);
    relation.put(top, instance(top, general));
    assertThat(verifier(relation, top).accepts(top)).isFalse();
  }

  @Test
  void aPairThatIsOnlyAnInstanceOfItselfIsAnIdleCycle() {
    TermPair top = pair("x + 1", "x + 2", INTEGER);
    ArithmeticVerifier verifier = verifier(Map.of(top, instance(top, top)), top);
    assertThat(verifier.accepts(top)).isTrue();
    assertThat(verifier.graph.hasIdleCycle(Side.LEFT)).isTrue();
  }

  /** As an integer, x would make both sides go wrong alike. */
  @Test
  void aKindThatNeitherSideNeedsIsRefused() {
    TermPair top = pair("x 1 + 1", "x 1 + 2", PathCondition.NOTHING);
    Map<TermPair, PairJustification> relation = proof(pair("x 1 + 1", "x 1 + 2", INTEGER));
    relation.put(top, withoutSteps(top).leadingTo(List.of(), new Take(0, UnknownKind.INTEGER)));
    assertThat(verifier(relation, top).accepts(top)).isFalse();
  }
}
