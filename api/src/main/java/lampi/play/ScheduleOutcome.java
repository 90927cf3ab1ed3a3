package lampi.play;

import java.util.List;
import lampi.calculus.trace.Action;
import lampi.runtime.session.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * How far a schedule could be played, and the state of the process there.
 *
 * @param performed how many events were made
 * @param offered the ground actions that are possible without a further step
 * @param canStep whether some output meets an input
 * @param stuck the threads that a run would report if it ended here
 * @param wrong the latest thread that went wrong. If none did, it is a message that now meets an
 *     input of another length. Such a meeting is no event of a dump, so it is never performed.
 * @param cut whether the step limit dropped a thread, or a full heap dropped all of them
 */
public record ScheduleOutcome(
    int performed,
    List<Action> offered,
    boolean canStep,
    List<Outcome.Waiting> stuck,
    Outcome.@Nullable Wrong wrong,
    boolean cut) {}
