package lampi.run;

import java.time.Duration;
import lampi.calculus.trace.RecordedEnding.Reason;
import lampi.runtime.session.Statistics;

/** How a run ended, why, and what it cost. */
public record RunReport(Reason reason, String message, Statistics statistics, Duration elapsed) {}
