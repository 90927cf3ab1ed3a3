package lampi.checker.bisimulation;

import lampi.calculus.lts.ThreadTable;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Lts;
import lampi.checker.CheckVerdict;
import lampi.checker.states.Effort;
import lampi.checker.states.Exploration;
import lampi.checker.states.InputPolicy;
import lampi.checker.states.NamedGraph;
import lampi.checker.states.StateLimits;
import lampi.checker.states.StateSpace;

/** Runs the checks on processes that are given as text. */
final class Checks {
  static final StateLimits LIMITS = new StateLimits(200_000, 200_000, 10_000, Long.MAX_VALUE);

  private Checks() {}

  static TransitionSystem system(String text) {
    return TransitionSystem.of(PiParser.parse(new Source("test.pi", text)), Lts.PI);
  }

  static ProcessCheck check(String left, String right, ProcessRelation relation, boolean ground) {
    return new ProcessCheck(system(left), system(right), relation, ground, new Effort(LIMITS));
  }

  static CheckVerdict verdict(String left, String right, ProcessRelation relation) {
    return check(left, right, relation, false).verdict();
  }

  /** The answer of one algorithm alone, on all states: the game, after a partition or without. */
  static boolean exhaustively(
      String left,
      String right,
      ProcessRelation relation,
      boolean ground,
      boolean partitions,
      Effort effort) {
    ThreadTable table = ThreadTable.of(system(left), system(right));
    InputPolicy policy = new InputPolicy(ground);
    boolean weak = relation == ProcessRelation.WEAK;
    return InputPolicy.untilStable(
        () -> {
          StateSpace space = new StateSpace(table, Lts.PI, policy, weak && partitions, effort);
          StatePair start = new StatePair(space.start(0), space.start(1));
          int[] states = new Exploration(space, start.left(), start.right()).finish();
          NamedGraph graph = space;
          if (partitions) {
            Partition partition = SignatureRefinement.of(space, states, weak, effort);
            graph = partition.quotient();
            start =
                new StatePair(partition.classOf(start.left()), partition.classOf(start.right()));
          }
          return new Game(graph, relation, UpTo.NOTHING, start, effort, Long.MAX_VALUE).play()
              == Game.Result.RELATED;
        });
  }

  /** Whether the plain game, with no technique at all, finds a difference within so many moves. */
  static boolean differSoon(
      String left, String right, ProcessRelation relation, boolean ground, int moves) {
    ThreadTable table = ThreadTable.of(system(left), system(right));
    InputPolicy policy = new InputPolicy(ground);
    Effort effort = new Effort(new StateLimits(10_000, 10_000, 1_000, moves));
    return InputPolicy.untilStable(
        () -> {
          StateSpace space = new StateSpace(table, Lts.PI, policy, false, effort);
          StatePair start = new StatePair(space.start(0), space.start(1));
          return new Game(space, relation, UpTo.NOTHING, start, effort, 100).play()
              == Game.Result.DIFFERENT;
        });
  }
}
