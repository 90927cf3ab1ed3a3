package lampi.cli;

import java.time.Duration;
import picocli.CommandLine.Option;

/** When to give up. */
final class LimitOptions {
  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Stop after this many steps, with status 3.")
  @Setting("lampi.max-steps")
  long maxSteps;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Stop after this long, such as 10s, with status 3.")
  @Setting("lampi.timeout")
  Duration timeout = Duration.ZERO;

  /** The steps allowed, which with no limit are more than any run can take. */
  long steps() {
    return maxSteps == 0 ? Long.MAX_VALUE : maxSteps;
  }
}
