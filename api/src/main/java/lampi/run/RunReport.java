package lampi.run;

import java.time.Duration;
import lampi.calculus.trace.RecordedEnding.Reason;
import lampi.runtime.session.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended, why, and what it cost.
 *
 * @param thrown what a Java function or the output threw, if that ended the run
 * @param value the result of a λ-program, if it is data
 * @param hasGaps whether read-back left out a part of the result
 */
public record RunReport(
    Reason reason,
    String message,
    @Nullable Throwable thrown,
    @Nullable Object value,
    boolean hasGaps,
    Statistics statistics,
    Duration elapsed) {}
