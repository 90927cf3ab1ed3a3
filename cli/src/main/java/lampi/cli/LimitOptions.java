package lampi.cli;

import lampi.settings.SettingValues;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** When to give up. */
final class LimitOptions {
  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Stop after this many steps, with status 3.")
  @Setting("lampi.max-steps")
  long maxSteps;

  @Mixin TimeoutOption timeout = new TimeoutOption();

  /** The steps allowed, which with no limit are more than any run can take. */
  long steps() {
    return SettingValues.orEndless(maxSteps);
  }
}
