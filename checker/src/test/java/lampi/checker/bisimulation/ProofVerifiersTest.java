package lampi.checker.bisimulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.trace.Lts;
import lampi.checker.states.Effort;
import lampi.checker.states.Exploration;
import lampi.checker.states.InputPolicy;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.Label;
import lampi.checker.states.StateSpace;
import org.junit.jupiter.api.Test;

/** The verifiers must refuse a proof that has been tampered with. */
class ProofVerifiersTest {
  private static final String CELLS =
      "def B(i, o) = i(x). o<x>. B(i, o); new m. (B(a, m) | B(m, b))";
  private static final String QUEUE =
      """
      def Empty = a(x). One(x);
      def One(x) = a(y). b<x>. One(y) + b<x>. Empty;
      Empty""";

  private final Effort effort = new Effort(Checks.LIMITS);
  private final StateSpace space =
      new StateSpace(
          ThreadTable.of(Checks.system(QUEUE), Checks.system(CELLS)),
          Lts.PI,
          new InputPolicy(false),
          false,
          effort);
  private final StatePair start = new StatePair(space.start(0), space.start(1));
  private final int[] states = new Exploration(space, start.left(), start.right()).finish();

  @Test
  void aBisimulationIsRefusedWithoutAnyOneOfItsPairsOrForAFinerRelation() {
    Game game =
        new Game(space, ProcessRelation.EXPANSION, UpTo.NOTHING, start, effort, Long.MAX_VALUE);
    assertThat(game.play()).isEqualTo(Game.Result.RELATED);
    assertThat(proves(ProcessRelation.EXPANSION, game.pairs())).isTrue();
    assertThat(proves(ProcessRelation.STRONG, game.pairs())).isFalse();
    assertThat(game.pairs()).hasSizeGreaterThan(2);
    for (StatePair pair : game.pairs()) {
      List<StatePair> rest = new ArrayList<>(game.pairs());
      rest.remove(pair);
      assertThat(proves(ProcessRelation.EXPANSION, rest)).isFalse();
    }
  }

  @Test
  void aPartitionIsRefusedIfAStateIsMovedOrItsNamesAreSwapped() {
    Partition partition = SignatureRefinement.of(space, states, true, effort);
    assertThat(partition.quotient().size()).isEqualTo(3);
    assertThat(new PartitionVerifier(space, partition, false).accepts(states)).isFalse();
    int tried = 0;
    for (int state : states) {
      int[] names = partition.classOf(state).names();
      if (names.length > 0) {
        Instance[] classes = partition.classes().clone();
        classes[state] =
            names.length == 2
                ? new Instance(classes[state].state(), new int[] {names[1], names[0]})
                : partition.classOf(start.left());
        assertThat(
                new PartitionVerifier(space, new Partition(partition.quotient(), classes), true)
                    .accepts(states))
            .isFalse();
        tried++;
      }
    }
    assertThat(tried).isEqualTo(5);
  }

  @Test
  void aPartitionIsRefusedIfAClassHasATransitionThatItsStatesLack() {
    Partition partition = SignatureRefinement.of(space, states, true, effort);
    int[][] edges = partition.quotient().allEdges();
    int empty = partition.classOf(start.left()).state();
    int holdingOne = edges[empty][1];
    edges[empty] =
        new int[] {
          edges[empty][0],
          holdingOne,
          space.moves().number(Label.plain(99), Ints.NONE, Ints.NONE),
          empty
        };
    assertThat(new PartitionVerifier(space, partition, true).accepts(states)).isFalse();
  }

  private boolean proves(ProcessRelation relation, List<StatePair> pairs) {
    return new BisimulationVerifier(space, relation, UpTo.NOTHING, pairs).proves(start);
  }
}
