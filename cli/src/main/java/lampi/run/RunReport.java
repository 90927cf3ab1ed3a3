package lampi.run;

import java.time.Duration;
import lampi.Ending;
import lampi.runtime.session.Statistics;

/** How a run ended, why, and what it cost. */
public record RunReport(Ending ending, String message, Statistics statistics, Duration elapsed) {}
