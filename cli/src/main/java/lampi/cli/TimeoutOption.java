package lampi.cli;

import java.time.Duration;
import picocli.CommandLine.Option;

/** How long a command may take. */
final class TimeoutOption {
  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Stop after this long, such as 10s, with status 3.")
  @Setting("lampi.timeout")
  Duration time = Duration.ZERO;
}
