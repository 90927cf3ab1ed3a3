package lampi.checker.bisimulation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import lampi.calculus.trace.Lts;
import lampi.checker.states.Effort;
import lampi.checker.states.InputPolicy;
import lampi.checker.states.Instance;
import lampi.checker.states.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * A short attempt to prove an early relation in the plain system. Such a proof holds in any
 * parallel context, so it can serve as a lemma of another search.
 */
final class EarlyProof {
  private static final long ALLOWANCE = 400_000;
  private static final long LONGEST_ANSWER = 400;

  private EarlyProof() {}

  /**
   * The verified relation, unless the attempt fails.
   *
   * @param sides gives the left and the right process in the space of the proof
   */
  static Optional<List<StatePair>> of(
      StateSpace search, ProcessRelation relation, Function<StateSpace, List<Instance>> sides) {
    InputPolicy policy = new InputPolicy(false);
    // Its work is counted apart, so that the end of the search's own attempt wastes no half proof.
    Effort effort = search.effort.unlimited();
    Supplier<@Nullable List<StatePair>> attempt =
        () -> {
          StateSpace space =
              new StateSpace(
                  search.table, Lts.PI, policy, relation == ProcessRelation.WEAK, effort);
          List<Instance> both = sides.apply(space);
          UpTo upTo = new UpToContext(space, relation, null);
          Game game =
              new Game(
                  space,
                  relation,
                  upTo,
                  new StatePair(both.get(0), both.get(1)),
                  effort,
                  LONGEST_ANSWER);
          List<StatePair> pairs =
              game.play() == Game.Result.RELATED ? BisimulationVerifier.verified(game) : null;
          return space.doubt().isEmpty() ? pairs : null;
        };
    return InputPolicy.untilStable(() -> Optional.ofNullable(effort.attempt(ALLOWANCE, attempt)));
  }
}
