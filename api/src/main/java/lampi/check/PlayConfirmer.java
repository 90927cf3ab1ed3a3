package lampi.check;

import java.nio.file.Path;
import java.util.List;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Event;
import lampi.checker.bisimulation.PlayFinder;
import lampi.play.PlaySettings;
import lampi.play.ScheduleOutcome;
import lampi.play.SchedulePlayer;
import lampi.play.TracedProcess;
import org.jspecify.annotations.Nullable;

/** Tests the plays that show a difference, by having the actors make each of their steps. */
final class PlayConfirmer {
  private PlayConfirmer() {}

  /**
   * @param trace the visible actions of the play, with its last move if that is visible
   */
  static Confirmation.Trial trial(
      String origin,
      List<Action> trace,
      PlayFinder.Play play,
      TracedProcess subject,
      PlaySettings settings,
      @Nullable Path dump) {
    if (play.events().isEmpty()) {
      return new Confirmation.Trial(
          origin,
          trace,
          play.side(),
          -1,
          " (no schedule was found within the limits)",
          Confirmation.Agreement.INCONCLUSIVE);
    }
    List<Event> events = play.events().get();
    ScheduleOutcome outcome = SchedulePlayer.play(settings, subject, events, dump);
    int actions =
        (int) events.subList(0, outcome.performed()).stream().filter(Event::isVisible).count();
    boolean followed = outcome.performed() == events.size();
    boolean hasMore = followed && play.lacks() && offers(outcome, play.last());
    Confirmation.Agreement agreement =
        followed && !hasMore
            ? Confirmation.Agreement.CONFIRMS
            : outcome.cut() || outcome.wrong() != null
                ? Confirmation.Agreement.INCONCLUSIVE
                : Confirmation.Agreement.CONTRADICTS;
    String remark = " (after " + Phrases.count(outcome.performed() - actions, "internal step");
    if (followed && play.last() == null) {
      remark +=
          !play.lacks()
              ? ", the last of them at its end"
              : hasMore ? ", and has another" : ", and has no other";
    }
    int performed = actions + (hasMore && play.last() != null ? 1 : 0);
    return new Confirmation.Trial(origin, trace, play.side(), performed, remark + ")", agreement);
  }

  /** An input that is offered takes any message of its length. */
  private static boolean offers(ScheduleOutcome outcome, @Nullable Action move) {
    if (move == null) {
      return outcome.canStep();
    }
    return outcome.offered().stream()
        .anyMatch(
            it ->
                move.isOutput()
                    ? it.equals(move)
                    : !it.isOutput()
                        && it.channel().equals(move.channel())
                        && it.values().size() == move.values().size());
  }
}
