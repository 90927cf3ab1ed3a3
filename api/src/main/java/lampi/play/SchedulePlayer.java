package lampi.play;

import java.nio.file.Path;
import java.util.List;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.RecordedEnding;
import lampi.runtime.session.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Has the running actors make exactly the steps of a schedule, and no others. A schedule is the
 * events of a full dump in the plain transition system, whichever system the process comes with.
 */
public final class SchedulePlayer {
  private SchedulePlayer() {}

  /**
   * Plays the events up to the first that the process cannot make. Throws {@link
   * lampi.calculus.text.BadInput} if the runner is a cluster.
   *
   * @param dump where the run is recorded, or null
   */
  public static ScheduleOutcome play(
      PlaySettings settings, TracedProcess subject, List<Event> schedule, @Nullable Path dump) {
    try (DirectedRun run = new DirectedRun(settings, subject);
        DumpRecorder recorder = dump == null ? null : open(dump, settings, subject, schedule)) {
      run.start(recorder == null ? step -> {} : recorder::step);
      for (Event event : schedule) {
        if (!run.perform(event)) {
          break;
        }
      }
      ScheduleOutcome outcome = run.outcome();
      if (recorder != null) {
        recorder.end(ending(run, outcome, schedule.size()));
      }
      return outcome;
    }
  }

  private static DumpRecorder open(
      Path dump, PlaySettings settings, TracedProcess subject, List<Event> schedule) {
    List<Action> inputs =
        schedule.stream().filter(it -> it.kind() == Event.Kind.IN).map(Event::action).toList();
    return DumpRecorder.open(
        OutputFile.named(dump, FileKind.DUMP, false),
        subject.in(Lts.PI).run(settings.engine(), null, false),
        subject.program(),
        DumpRecorder.needsAnyValues(inputs));
  }

  private static RecordedEnding ending(DirectedRun run, ScheduleOutcome outcome, int events) {
    if (!run.ending().equals(RecordedEnding.DONE)) {
      return run.ending();
    } else if (outcome.wrong() != null) {
      return OutcomeEndings.of(outcome.wrong());
    } else if (outcome.performed() < events) {
      return new RecordedEnding(
          RecordedEnding.Reason.STUCK, "event " + (outcome.performed() + 1) + " was refused");
    }
    boolean wouldGoOn = outcome.canStep() || outcome.offered().stream().anyMatch(Action::isOutput);
    return wouldGoOn
        ? RecordedEnding.DONE
        : OutcomeEndings.of(new Outcome.Quiescent(outcome.stuck()));
  }
}
