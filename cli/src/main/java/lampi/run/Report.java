package lampi.run;

import java.time.Duration;
import lampi.Ending;
import lampi.runtime.session.Statistics;

/** How a run ended, why, and what it cost. */
public record Report(Ending ending, String message, Statistics statistics, Duration elapsed) {}
