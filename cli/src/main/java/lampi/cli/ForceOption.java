package lampi.cli;

import picocli.CommandLine.Option;

/** Whether an output may replace a file that would otherwise be kept. */
final class ForceOption {
  @Option(names = "--force", description = "Let the output replace any file but an input.")
  boolean wanted;
}
