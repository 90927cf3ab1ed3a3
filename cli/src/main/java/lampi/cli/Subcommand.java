package lampi.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * A command. Its {@code @Command} gives its last word as the name, one line as the header, and
 * examples as the footer. {@link Commands} lists them all.
 */
abstract class Subcommand {
  /** Puts the options of every command after its own in the help. */
  private static final int LAST = 1000;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = LAST,
      description = "Read settings from this HOCON file.")
  @Nullable Path configFile;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = LAST + 1,
      description = "Change one setting.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = LAST + 2,
      description = "Show this help.")
  boolean help;

  /**
   * Does the work. It may throw {@code BadInput} or {@link CommandFailure} to end with a message.
   */
  abstract ExitStatus run(Invocation io) throws IOException, InterruptedException;
}
