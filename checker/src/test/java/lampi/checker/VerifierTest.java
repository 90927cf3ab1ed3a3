package lampi.checker;

import static lampi.checker.Variations.EFFORT;
import static lampi.checker.Variations.describe;
import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.encoder.syntax.Term;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.TreeRoot;
import org.junit.jupiter.api.Test;

class VerifierTest {
  private final NamelessTerms nodes =
      new NamelessTerms(List.of(Name.free("x"), Name.free("y"), Name.free("f")));

  private TermPair pair(Term left, Term right) {
    return new TermPair(nodes.of(left), nodes.of(right));
  }

  private TreeSearch.End search(TermPair top, TermRelation relation) {
    return new TreeSearch(nodes, relation, true, Systems.TREES).from(top);
  }

  @Test
  void aRelationWithAnyPairMissingIsRefused() {
    int damaged = 0;
    for (int seed = 0; seed < 100 * EFFORT; seed++) {
      Variations terms = new Variations(seed);
      Term left = terms.expansion();
      TermPair top = pair(left, terms.term);
      if (search(top, TermRelation.ETA) instanceof TreeSearch.Closed closed) {
        assertThat(RelationVerifier.accepts(nodes, TermRelation.ETA, closed.relation(), top))
            .isTrue();
        for (TermPair missing : closed.relation().keySet()) {
          Map<TermPair, PairJustification> rest = new HashMap<>(closed.relation());
          rest.remove(missing);
          assertThat(RelationVerifier.accepts(nodes, TermRelation.ETA, rest, top))
              .as(describe(left, terms.term))
              .isFalse();
          damaged++;
        }
      }
    }
    assertThat(damaged).isGreaterThan(200 * EFFORT);
  }

  @Test
  void aPairThatDiffersIsRefusedEvenWithTheHintsOfTheSearch() {
    int damaged = 0;
    for (int seed = 0; seed < 150 * EFFORT; seed++) {
      Variations terms = new Variations(seed);
      if (search(pair(terms.mutation(), terms.term), TermRelation.BELOW)
          instanceof TreeSearch.Different different) {
        TreePlace last = different.path().get(different.path().size() - 1);
        TreeRoot left = last.justification().left();
        TreeRoot right = last.justification().right();
        TermPair roots = new TermPair(left.term(), right.term());
        PairJustification hints =
            new PairJustification(
                at(left, left.period()),
                at(right, right.period()),
                last.justification().fresh(),
                List.of());
        assertThat(RelationVerifier.accepts(nodes, TermRelation.BELOW, Map.of(roots, hints), roots))
            .isFalse();
        damaged++;
      }
    }
    assertThat(damaged).isGreaterThan(50 * EFFORT);
  }

  @Test
  void aRelationIsRefusedForAFinerKindThanItsOwn() {
    TermPair eta = pair(term("\\u. x u"), term("x"));
    TermPair below = pair(term("(\\w. w w) (\\w. w w)"), term("x"));
    assertThat(
            RelationVerifier.accepts(nodes, TermRelation.ENF, relation(eta, TermRelation.ETA), eta))
        .isFalse();
    assertThat(
            RelationVerifier.accepts(
                nodes, TermRelation.ETA, relation(below, TermRelation.BELOW), below))
        .isFalse();
  }

  @Test
  void aFalseClaimOfDivergenceIsRefused() {
    TermPair top = pair(term("(\\w. w w) ((\\a. a) (\\b. b))"), term("x"));
    TreeRoot start = TreeRoot.of(top.left(), nodes, 0, Long.MAX_VALUE);
    TreeRoot right = TreeRoot.of(top.right(), nodes, 0, Long.MAX_VALUE);
    for (int period = 0; period < 6; period++) {
      PairJustification hints =
          new PairJustification(at(start, period), right, nodes.variable(3), List.of());
      assertThat(RelationVerifier.accepts(nodes, TermRelation.BELOW, Map.of(top, hints), top))
          .isFalse();
    }
  }

  /** Both bodies are x when the parameter is x, which says nothing of any other argument. */
  @Test
  void aVariableThatIsNotFreshIsRefused() {
    TermPair top = pair(term("\\u. u"), term("\\u. x"));
    TermPair bodies = pair(term("(\\u. u) x"), term("(\\u. x) x"));
    Map<TermPair, PairJustification> relation = new HashMap<>(relation(bodies, TermRelation.ETA));
    TreeRoot left = TreeRoot.of(top.left(), nodes, 0, Long.MAX_VALUE);
    TreeRoot right = TreeRoot.of(top.right(), nodes, 0, Long.MAX_VALUE);
    relation.put(top, new PairJustification(left, right, nodes.variable(0), List.of()));
    assertThat(RelationVerifier.accepts(nodes, TermRelation.ETA, relation, top)).isFalse();
  }

  private Map<TermPair, PairJustification> relation(TermPair top, TermRelation kind) {
    Map<TermPair, PairJustification> relation = ((TreeSearch.Closed) search(top, kind)).relation();
    assertThat(RelationVerifier.accepts(nodes, kind, relation, top)).isTrue();
    return relation;
  }

  /** The hint that a root is reached without a step. */
  private static TreeRoot at(TreeRoot root, long period) {
    return new TreeRoot(root.shape(), root.term(), 0, period);
  }
}
