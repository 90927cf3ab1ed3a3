package lampi.check;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import lampi.calculus.lts.TransitionSystem;
import lampi.checker.CheckVerdict;
import lampi.checker.Side;
import lampi.checker.bisimulation.PlayFinder;
import lampi.checker.bisimulation.ProcessCheck;
import lampi.checker.states.Effort;
import lampi.play.TracedProcess;
import org.jspecify.annotations.Nullable;

/**
 * One search for a bisimulation or an expansion, which is kept so that its verdict can be played.
 */
final class StateComparison {
  final Effort effort;
  private final Question question;
  private final Function<Side, TracedProcess> subjects;
  private @Nullable ProcessCheck check;

  StateComparison(Question question, Function<Side, TracedProcess> subjects) {
    this.question = question;
    this.subjects = subjects;
    effort = StateSettings.effort(question.settings(), StateSettings.CHECK);
  }

  CheckVerdict verdict() {
    TracedProcess left = subjects.apply(Side.LEFT);
    TracedProcess right = subjects.apply(Side.RIGHT);
    // Two terms have the same sorts. With one object for them, their equal states have one number.
    TransitionSystem second =
        left.encoding() != null && right.encoding() != null
            ? TransitionSystem.ofEncoded(right.program(), left.sorts(), right.lts())
            : right.system();
    check =
        new ProcessCheck(
            left.system(), second, question.relation().ofProcesses(), question.ground(), effort);
    return check.verdict();
  }

  /** There must have been a yes or a no. */
  PlayFinder plays() {
    return requireNonNull(check).plays();
  }
}
