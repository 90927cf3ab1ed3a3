package lampi.check;

import java.util.Optional;
import java.util.function.Function;
import lampi.calculus.lts.TransitionSystem;
import lampi.checker.CheckVerdict;
import lampi.checker.Side;
import lampi.checker.bisimulation.PlayFinder;
import lampi.checker.bisimulation.ProcessCheck;
import lampi.checker.states.Effort;
import lampi.play.TracedProcess;
import org.jspecify.annotations.Nullable;

/** One search for a bisimulation or an expansion. */
final class StateComparison {
  final Effort effort;
  private final Question question;
  private final Function<Side, TracedProcess> subjects;

  /** It is kept in place of the search, whose states may be many. */
  private @Nullable PlayFinder plays;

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
    ProcessCheck check =
        new ProcessCheck(
            left.system(), second, question.relation().ofProcesses(), question.ground(), effort);
    CheckVerdict verdict = check.verdict();
    plays = verdict instanceof CheckVerdict.Unknown ? null : check.plays();
    if (verdict instanceof CheckVerdict.Unknown unknown
        && left.encoding() != null
        && check.hasDoubt()) {
      String advice = " For λ-terms, --relation eta decides arithmetic on unknown values.";
      return new CheckVerdict.Unknown(unknown.reason() + advice, unknown.depth());
    }
    return verdict;
  }

  /** It is empty unless there has been a yes or a no. */
  Optional<PlayFinder> plays() {
    return Optional.ofNullable(plays);
  }
}
