package lampi.checker.bisimulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import lampi.calculus.lts.SearchBudget;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.Lts;
import lampi.checker.CheckVerdict;
import lampi.checker.InternalInconsistency;
import lampi.checker.Strategy;
import lampi.checker.Witness;
import lampi.checker.states.Effort;
import lampi.checker.states.Exploration;
import lampi.checker.states.InputPolicy;
import lampi.checker.states.Instance;
import lampi.checker.states.LinkChains;
import lampi.checker.states.NamedGraph;
import lampi.checker.states.StateLimits;
import lampi.checker.states.StateSpace;
import lampi.checker.states.Undecided;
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

  /** The work for the proof of one law of links. */
  private static final long LAW_ALLOWANCE = 400_000;

  /** The least work for a step that only helps: a reduction, or a better explanation. */
  private static final long HELP_ALLOWANCE = 20_000_000;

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

  private String advice() {
    return space == null || !space.policy.sendsKnownNames()
        ? ""
        : " With --ground the context sends only new names, which gives fewer states.";
  }

  /** Finds the schedules that show a no, once there is one. */
  public PlayFinder plays() {
    return new PlayFinder(requireNonNull(space), relation);
  }

  private CheckVerdict decide() {
    ThreadTable table = ThreadTable.of(left, right);
    boolean onlyNew = ground || (left.lts() == Lts.LOCAL && !table.comparesNames());
    InputPolicy policy = new InputPolicy(onlyNew);
    while (true) {
      try {
        space = new StateSpace(table, left.lts(), policy, relation == ProcessRelation.WEAK, effort);
        return search(space);
      } catch (InputPolicy.Widened widened) {
        space = null;
      }
    }
  }

  private CheckVerdict search(StateSpace states) {
    StatePair start = new StatePair(states.start(0), states.start(1));
    Predicate<LinkChains.Law> prover =
        law -> holdsEarly(states.table, ProcessRelation.EXPANSION, law::sides) != null;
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
        Game early = holdsEarly(states.table, relation, it -> List.of(it.start(0), it.start(1)));
        if (early != null) {
          return yes(early, "");
        }
      }
    }
  }

  private CheckVerdict finite(StateSpace states, StatePair start, int[] reached) {
    // A long chain of states needs a round of refinement for each, and is quicker left as it is.
    Partition partition =
        effort.attempt(
            Math.max(HELP_ALLOWANCE, effort.work()),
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
                    Phrases.count(reached.length, "state"),
                    partition.quotient().size() == 1
                        ? "1 class"
                        : Phrases.grouped(partition.quotient().size()) + " classes");
    return conclude(states, game, game.play(), merged);
  }

  /** The game that proves a relation for any context, or null if a short one does not. */
  private @Nullable Game holdsEarly(
      ThreadTable table, ProcessRelation wanted, Function<StateSpace, List<Instance>> sides) {
    InputPolicy policy = new InputPolicy(false);
    // Its work is counted apart, so that the end of an attempt does not waste half a proof.
    Effort own =
        new Effort(
            new StateLimits(Long.MAX_VALUE, Long.MAX_VALUE, effort.limits.calls(), Long.MAX_VALUE));
    while (true) {
      try {
        StateSpace proof =
            new StateSpace(table, Lts.PI, policy, wanted == ProcessRelation.WEAK, own);
        return own.attempt(LAW_ALLOWANCE, () -> proved(proof, wanted, sides.apply(proof)));
      } catch (InputPolicy.Widened widened) {
        // The next attempt sends more.
      }
    }
  }

  private @Nullable Game proved(StateSpace proof, ProcessRelation wanted, List<Instance> sides) {
    StatePair start = new StatePair(sides.get(0), sides.get(1));
    Game game =
        new Game(
            proof,
            wanted,
            new UpToContext(proof, wanted, null),
            start,
            proof.effort,
            LAW_ALLOWANCE / WORK_PER_ANSWER);
    return game.play() == Game.Result.RELATED && verified(game) && proof.doubt().isEmpty()
        ? game
        : null;
  }

  private static boolean verified(Game game) {
    if (!new BisimulationVerifier(game.graph, game.relation, game.upTo, game.pairs())
        .proves(game.start)) {
      throw new InternalInconsistency("the verifier refuses a bisimulation");
    }
    return true;
  }

  private CheckVerdict conclude(
      StateSpace states, Game game, Game.Result result, String partition) {
    if (result == Game.Result.DIFFERENT) {
      states.policy.freeze();
      return no(states.table, game);
    } else if (result == Game.Result.OPEN) {
      long depth = effort.limits.depth();
      return new CheckVerdict.Unknown(
          "The processes agree for %s. Raise --depth.".formatted(Phrases.count(depth, "move")),
          (int) depth);
    }
    return verified(game) && states.doubt().isEmpty()
        ? yes(game, partition)
        : unknown(states.doubt().orElseThrow());
  }

  private CheckVerdict yes(Game game, String partition) {
    int pairs = game.pairs().size();
    String proof = pairs == 0 ? partition : "a relation of " + Phrases.count(pairs, "pair");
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

  private CheckVerdict no(ThreadTable table, Game game) {
    Strategy strategy = new StrategyReader(game, table, effort).read(game.start, 0);
    Optional<Witness> trace = distinguishingTrace(table, game);
    if (trace != null && trace.isPresent()) {
      return new CheckVerdict.No(relation.claim(false) + " Their traces differ.", List.of(), trace);
    }
    String traces =
        trace == null ? " No short trace tells them apart." : " Their traces are the same.";
    return new CheckVerdict.No(
        relation.claim(false) + traces, List.of(), Optional.empty(), strategy);
  }

  /** It is null if the search was given up. Nothing that it meets may change the verdict. */
  @SuppressWarnings("NullableOptional")
  private @Nullable Optional<Witness> distinguishingTrace(ThreadTable table, Game game) {
    try {
      return effort.attempt(
          HELP_ALLOWANCE, () -> new TraceSearch(game.graph, table, effort).from(game.start));
    } catch (Undecided | SearchBudget.Exhausted limit) {
      return null;
    }
  }

  /** The verdict of a search that ended for this cause. */
  public static CheckVerdict unknown(String cause) {
    return new CheckVerdict.Unknown("No difference was found. " + cause, 0);
  }
}
