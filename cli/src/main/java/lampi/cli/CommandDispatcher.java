package lampi.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.UnaryOperator;
import lampi.InputException;
import lampi.calculus.lts.SearchBudget;
import lampi.calculus.text.BadInput;
import lampi.cluster.ClusterFailure;
import lampi.settings.SettingsReader;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Finds the command, runs it, and turns whatever it throws into a message and a status. */
final class CommandDispatcher {
  private CommandDispatcher() {}

  static ExitStatus run(Invocation io, List<String> arguments) {
    ExitStatus status = ExitStatus.DONE;
    try (io) {
      status = dispatch(io, arguments);
      return status;
    } catch (IOException | InterruptedException | RuntimeException | Error thrown) {
      // The last flush may find the pipe closed. That must not change the command's status.
      ExitStatus reported = report(io, thrown);
      return reported == ExitStatus.DONE ? status : reported;
    }
  }

  /** Says on standard error what happened. */
  static ExitStatus report(Invocation io, Throwable thrown) {
    return report(io, thrown, UnaryOperator.identity());
  }

  static ExitStatus report(Invocation io, Throwable thrown, UnaryOperator<String> wording) {
    CommandFailure failure = explain(io, thrown);
    String message = wording.apply(String.valueOf(failure.getMessage()));
    if (!message.isEmpty()) {
      io.err().println(message);
    }
    if (Boolean.getBoolean("lampi.debug")) {
      thrown.printStackTrace(io.err());
    }
    return failure.status();
  }

  private static ExitStatus dispatch(Invocation io, List<String> arguments)
      throws IOException, InterruptedException {
    Optional<Commands.Entry> entry = Commands.find(arguments);
    if (entry.isEmpty()) {
      return withoutCommand(io, arguments);
    }
    CommandLine parser = entry.get().parser();
    List<String> rest = arguments.subList(entry.get().words().size(), arguments.size());
    parser.parseArgs(rest.toArray(new String[0]));
    Subcommand command = parser.getCommand();
    Config settings = UserSettings.load(command.configFile, command.assignments);
    if (command.help) {
      io.out().print(Help.of(parser, settings));
      return ExitStatus.DONE;
    }
    if (command.configFile != null && !(command instanceof NodeCommand)) {
      UserSettings.refuseClusterFile(command.configFile);
    }
    io.configure(Flags.reconcile(parser, settings));
    try {
      return command.run(io);
    } catch (CommandFailure failure) {
      throw StandardOutput.readerHasGone(failure) && givesVerdict(parser)
          ? new CommandFailure(ExitStatus.LIMIT, "standard output was closed before the verdict")
          : failure;
    }
  }

  /** Whether status 0 would mean yes. */
  private static boolean givesVerdict(CommandLine parser) {
    return parser.getCommandName().equals("check")
        || parser.getCommand() instanceof VerifyCommand
        || parser.getParseResult().hasMatchedOption("--script")
        || parser.getParseResult().hasMatchedOption("--check");
  }

  private static ExitStatus withoutCommand(Invocation io, List<String> arguments)
      throws IOException, InterruptedException {
    if (arguments.isEmpty()) {
      throw new CommandFailure(ExitStatus.BAD_INPUT, Help.overview().stripTrailing());
    }
    String first = arguments.get(0);
    List<String> rest = arguments.subList(1, arguments.size());
    if (first.equals("--version") || first.equals("-V")) {
      io.out().println(Help.version());
    } else if (asksForHelp(first) && rest.isEmpty()) {
      io.out().print(Help.overview());
    } else if (asksForHelp(first)) {
      return dispatch(io, List.of((String.join(" ", rest) + " --help").split(" ")));
    } else if (Commands.group(first).isEmpty()) {
      throw new BadInput(Help.unknownCommand(arguments));
    } else if (rest.isEmpty()) {
      throw new BadInput(Help.group(first).stripTrailing());
    } else if (asksForHelp(rest.get(0))) {
      io.out().print(Help.group(first));
    } else {
      throw new BadInput(Help.unknownCommand(arguments));
    }
    return ExitStatus.DONE;
  }

  private static boolean asksForHelp(String word) {
    return word.equals("--help") || word.equals("-h") || word.equals("help");
  }

  private static CommandFailure explain(Invocation io, Throwable thrown) {
    if (thrown instanceof CommandFailure failure) {
      return failure;
    }
    Throwable cause = thrown.getCause();
    if (cause != null
        && (thrown instanceof CompletionException || thrown instanceof UncheckedIOException)) {
      return explain(io, cause);
    }
    String message = String.valueOf(thrown.getMessage());
    if (thrown instanceof BadInput
        || thrown instanceof InputException
        || thrown instanceof ConfigException) {
      return new CommandFailure(ExitStatus.BAD_INPUT, message);
    }
    if (thrown instanceof ClusterFailure) {
      return new CommandFailure(ExitStatus.CLUSTER_FAILED, message);
    }
    if (thrown instanceof ParameterException misuse) {
      return new CommandFailure(ExitStatus.BAD_INPUT, Help.misuse(misuse));
    }
    if (thrown instanceof InterruptedException || thrown instanceof CancellationException) {
      return io.interruption();
    }
    if (thrown instanceof IOException || thrown instanceof InvalidPathException) {
      return new CommandFailure(ExitStatus.BAD_INPUT, "lampi: " + message);
    }
    if (thrown instanceof SearchBudget.Exhausted) {
      return new CommandFailure(
          ExitStatus.LIMIT,
          "stopped before the last trace, as the states are too large;"
              + " lower --depth, or raise --max-steps, which allows more work");
    }
    if (thrown instanceof OutOfMemoryError) {
      return new CommandFailure(
          ExitStatus.LIMIT, "the heap is full; JAVA_OPTS=-Xmx8g gives it 8 GiB");
    }
    return new CommandFailure(
        ExitStatus.FAULT,
        "lampi "
            + SettingsReader.version()
            + " has a fault: "
            + thrown
            + "\nPlease report it, with the details that JAVA_OPTS=-Dlampi.debug=true prints.");
  }
}
