package lampi.checker.bisimulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import lampi.calculus.lts.SearchBudget;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.Lts;
import lampi.checker.CheckVerdict;
import lampi.checker.states.Effort;
import lampi.checker.states.Exploration;
import lampi.checker.states.InputPolicy;
import lampi.checker.states.LinkChains;
import lampi.checker.states.NamedGraph;
import lampi.checker.states.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Decides one relation between two processes. A yes is verified, and a no comes with a trace or a
 * winning strategy. Both searches get more work in each round, until one of them ends.
 */
public final class ProcessCheck {
  private static final long FIRST_ALLOWANCE = 100_000;
  private static final long GROWTH = 3;

  /** The answers to one attack may cover one state for so much of an allowance. */
  private static final long WORK_PER_ANSWER = 1_000;

  /** The least work for a partition, which may also take as much as listing the states did. */
  private static final long PARTITION_ALLOWANCE = 20_000_000;

  /** A search that can no longer end in a yes looks for a no with so much work. */
  private static final long DOUBTFUL_ALLOWANCE = 5_000_000;

  private final TransitionSystem left;
  private final TransitionSystem right;
  private final ProcessRelation relation;
  private final boolean ground;
  private final Effort effort;

  /** The space of the latest search. */
  private @Nullable StateSpace space;

  /**
   * @param ground whether the context sends only new names. In the local system it does so anyway,
   *     unless a process compares names
   */
  public ProcessCheck(
      TransitionSystem left,
      TransitionSystem right,
      ProcessRelation relation,
      boolean ground,
      Effort effort) {
    SearchBudget budget = effort.limits.newBudget();
    this.left = effort.limits.appliedTo(left, budget);
    this.right = effort.limits.appliedTo(right, budget);
    this.relation = relation;
    this.ground = ground;
    this.effort = effort;
  }

  public CheckVerdict verdict() {
    return effort.run(this::decide, cause -> unknown(cause + advice()));
  }

  /** Whether the search met a fault, or data that it cannot cover. */
  public boolean hasDoubt() {
    return space != null && space.doubt().isPresent();
  }

  private String advice() {
    return space == null || !space.policy.sendsKnownNames()
        ? ""
        : " With --ground the context sends only new names, which gives fewer states.";
  }

  /** Finds the schedules that show a verdict, once there is a yes or a no. */
  public PlayFinder plays() {
    return new PlayFinder(requireNonNull(space), relation);
  }

  private CheckVerdict decide() {
    ThreadTable table = ThreadTable.of(left, right);
    boolean namesSuffice = !ground && left.lts() == Lts.LOCAL && !table.comparesNames();
    InputPolicy policy = namesSuffice ? InputPolicy.namesSuffice() : new InputPolicy(ground);
    return InputPolicy.untilStable(
        () -> {
          space =
              new StateSpace(table, left.lts(), policy, relation == ProcessRelation.WEAK, effort);
          return search(space);
        });
  }

  private CheckVerdict search(StateSpace states) {
    StatePair start = new StatePair(states.start(0), states.start(1));
    Predicate<LinkChains.Law> prover =
        law -> EarlyProof.of(states, ProcessRelation.EXPANSION, law::sides).isPresent();
    UpTo upTo = new UpToContext(states, relation, prover);
    Exploration exploration = new Exploration(states, start.left(), start.right());
    for (long allowance = FIRST_ALLOWANCE; ; allowance *= GROWTH) {
      Game game = new Game(states, relation, upTo, start, effort, allowance / WORK_PER_ANSWER);
      Game.Result result = effort.attempt(allowance, game::play);
      if (result != null && (result != Game.Result.OPEN || exploration.isCut())) {
        return conclude(states, game, result, "");
      }
      long share = exploration.isGrowing() ? allowance / GROWTH : allowance * GROWTH;
      int[] reached = effort.attempt(share, exploration::finish);
      if (reached != null) {
        return finite(states, start, reached);
      } else if (states.doubt().isPresent() && allowance > DOUBTFUL_ALLOWANCE) {
        return unknown(states.doubt().get());
      } else if (allowance == GROWTH * FIRST_ALLOWANCE
          && states.policy.isGround()
          && states.lts == Lts.PI) {
        // Ground bisimilarity follows from the early one, which allows more up-to techniques.
        Optional<List<StatePair>> early =
            EarlyProof.of(states, relation, it -> List.of(it.start(0), it.start(1)));
        if (early.isPresent()) {
          return yes(early.get().size(), "");
        }
      }
    }
  }

  private CheckVerdict finite(StateSpace states, StatePair start, int[] reached) {
    // A long chain of states needs a round of refinement for each, and is quicker left as it is.
    Partition partition =
        effort.attempt(
            Math.max(PARTITION_ALLOWANCE, effort.work()),
            () ->
                SignatureRefinement.of(states, reached, relation == ProcessRelation.WEAK, effort));
    NamedGraph graph = partition == null ? states : partition.quotient();
    StatePair from =
        partition == null
            ? start
            : new StatePair(partition.classOf(start.left()), partition.classOf(start.right()));
    Game game = new Game(graph, relation, UpTo.NOTHING, from, effort, Long.MAX_VALUE);
    String merged =
        partition == null
            ? ""
            : "a partition of their %s into %s"
                .formatted(
                    Phrases.largeCount(reached.length, "state"),
                    partition.quotient().size() == 1
                        ? "1 class"
                        : Phrases.grouped(partition.quotient().size()) + " classes");
    return conclude(states, game, game.play(), merged);
  }

  private CheckVerdict conclude(
      StateSpace states, Game game, Game.Result result, String partition) {
    if (result == Game.Result.DIFFERENT) {
      states.policy.freeze();
      return Explanation.of(game, states);
    } else if (result == Game.Result.OPEN) {
      long depth = effort.limits.depth();
      return new CheckVerdict.Unknown(
          "The processes agree for %s. Raise --depth.".formatted(Phrases.largeCount(depth, "move")),
          (int) depth);
    }
    int pairs = BisimulationVerifier.verified(game).size();
    return states.doubt().map(ProcessCheck::unknown).orElseGet(() -> yes(pairs, partition));
  }

  private CheckVerdict yes(int pairs, String partition) {
    String proof = pairs == 0 ? partition : "a relation of " + Phrases.largeCount(pairs, "pair");
    if (pairs > 0 && !partition.isEmpty()) {
      proof = partition + ", with " + proof + " of those";
    }
    String reason =
        proof.isEmpty()
            ? " They are the same process, up to structural congruence"
                + (relation == ProcessRelation.STRONG ? "." : " and inert steps.")
            : " The proof is " + proof + ", and was verified.";
    return new CheckVerdict.Yes(relation.claim(true) + reason, pairs);
  }

  /** The verdict of a search that ended for this cause. */
  public static CheckVerdict unknown(String cause) {
    return new CheckVerdict.Unknown("No difference was found. " + cause, 0);
  }
}
