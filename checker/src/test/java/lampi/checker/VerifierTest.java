package lampi.checker;

import static lampi.checker.Variations.EFFORT;
import static lampi.checker.Variations.describe;
import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.checker.Search.Place;
import lampi.encoder.syntax.Term;
import lampi.encoder.tree.Nodes;
import lampi.encoder.tree.Root;
import org.junit.jupiter.api.Test;

class VerifierTest {
  private final Nodes nodes = new Nodes(List.of(Name.free("x"), Name.free("y"), Name.free("f")));

  private Pair pair(Term left, Term right) {
    return new Pair(nodes.of(left), nodes.of(right));
  }

  private Search.End search(Pair top, Relation relation) {
    return new Search(nodes, relation, true, Systems.TREES).from(top);
  }

  @Test
  void aRelationWithAnyPairMissingIsRefused() {
    int damaged = 0;
    for (int seed = 0; seed < 100 * EFFORT; seed++) {
      Variations terms = new Variations(seed);
      Term left = terms.expansion();
      Pair top = pair(left, terms.term);
      if (search(top, Relation.ETA) instanceof Search.Closed closed) {
        assertThat(Verifier.accepts(nodes, Relation.ETA, closed.relation(), top)).isTrue();
        for (Pair missing : closed.relation().keySet()) {
          Map<Pair, Match> rest = new HashMap<>(closed.relation());
          rest.remove(missing);
          assertThat(Verifier.accepts(nodes, Relation.ETA, rest, top))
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
      if (search(pair(terms.mutation(), terms.term), Relation.BELOW)
          instanceof Search.Different different) {
        Place last = different.path().get(different.path().size() - 1);
        Root left = last.match().left();
        Root right = last.match().right();
        Pair roots = new Pair(left.term(), right.term());
        Match hints =
            new Match(
                at(left, left.period()),
                at(right, right.period()),
                last.match().fresh(),
                List.of());
        assertThat(Verifier.accepts(nodes, Relation.BELOW, Map.of(roots, hints), roots)).isFalse();
        damaged++;
      }
    }
    assertThat(damaged).isGreaterThan(50 * EFFORT);
  }

  @Test
  void aRelationIsRefusedForAFinerKindThanItsOwn() {
    Pair eta = pair(term("\\u. x u"), term("x"));
    Pair below = pair(term("(\\w. w w) (\\w. w w)"), term("x"));
    assertThat(Verifier.accepts(nodes, Relation.ENF, relation(eta, Relation.ETA), eta)).isFalse();
    assertThat(Verifier.accepts(nodes, Relation.ETA, relation(below, Relation.BELOW), below))
        .isFalse();
  }

  @Test
  void aFalseClaimOfDivergenceIsRefused() {
    Pair top = pair(term("(\\w. w w) ((\\a. a) (\\b. b))"), term("x"));
    Root start = Root.of(top.left(), nodes, 0, Long.MAX_VALUE);
    Root right = Root.of(top.right(), nodes, 0, Long.MAX_VALUE);
    for (int period = 0; period < 6; period++) {
      Match hints = new Match(at(start, period), right, nodes.variable(3), List.of());
      assertThat(Verifier.accepts(nodes, Relation.BELOW, Map.of(top, hints), top)).isFalse();
    }
  }

  /** Both bodies are x when the parameter is x, which says nothing of any other argument. */
  @Test
  void aVariableThatIsNotFreshIsRefused() {
    Pair top = pair(term("\\u. u"), term("\\u. x"));
    Pair bodies = pair(term("(\\u. u) x"), term("(\\u. x) x"));
    Map<Pair, Match> relation = new HashMap<>(relation(bodies, Relation.ETA));
    Root left = Root.of(top.left(), nodes, 0, Long.MAX_VALUE);
    Root right = Root.of(top.right(), nodes, 0, Long.MAX_VALUE);
    relation.put(top, new Match(left, right, nodes.variable(0), List.of()));
    assertThat(Verifier.accepts(nodes, Relation.ETA, relation, top)).isFalse();
  }

  private Map<Pair, Match> relation(Pair top, Relation kind) {
    Map<Pair, Match> relation = ((Search.Closed) search(top, kind)).relation();
    assertThat(Verifier.accepts(nodes, kind, relation, top)).isTrue();
    return relation;
  }

  /** The hint that a root is reached without a step. */
  private static Root at(Root root, long period) {
    return new Root(root.shape(), root.term(), 0, period);
  }
}
