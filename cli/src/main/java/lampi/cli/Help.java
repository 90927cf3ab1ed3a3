package lampi.cli;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import lampi.calculus.text.SpellingSuggestions;
import lampi.settings.SettingsReader;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What the command line says about itself. */
final class Help {
  /** The width of a standard terminal, in columns. */
  static final int WIDTH = 80;

  private Help() {}

  static String overview() {
    return """
    lampi runs λ-programs as π processes on actors, on one machine or a cluster.

    Usage: lampi COMMAND [OPTIONS]

    """
        + table(Commands.ALL)
        + """

        Examples:
          lampi run -e '(\\x. x * x) 7'
          lampi run examples/fib.lam --stats
          lampi check -e '\\x. x' -e '\\x. \\y. x y'

        `lampi COMMAND --help` explains a command; `lampi --version` gives the version.
        """;
  }

  static String group(String word) {
    return "Usage: lampi " + word + " COMMAND [OPTIONS]\n\n" + table(Commands.group(word));
  }

  private static String table(List<Commands.Entry> entries) {
    StringBuilder table = new StringBuilder();
    for (Commands.Entry entry : entries) {
      table.append("  ").append(entry.name()).append(" ".repeat(16 - entry.name().length()));
      table.append(entry.summary()).append('\n');
    }
    return table.toString();
  }

  /** A command's help, with the default of each flag that has a setting. */
  static String of(CommandLine parser, Config settings) {
    CommandSpec command = parser.getCommandSpec();
    int position = 0;
    for (OptionSpec option : List.copyOf(command.options())) {
      OptionSpec.Builder shown = option.toBuilder();
      if (option.order() < 0) {
        shown.order(position++);
      }
      String configured = Flags.setting(option).map(settings::getString).orElse("");
      if (!configured.isEmpty() && !configured.equals("0") && option.type() != boolean.class) {
        shown.description(String.join(" ", option.description()) + " Default: " + configured + ".");
      }
      command.remove(option);
      command.addOption(shown.build());
    }
    command
        .usageMessage()
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .synopsisHeading("%nUsage: ")
        .descriptionHeading(command.usageMessage().description().length == 0 ? "" : "%n")
        .parameterListHeading("%n")
        .optionListHeading("%nOptions:%n")
        .footerHeading("%nExamples:%n");
    return parser.setSeparator(" ").getUsageMessage(Ansi.OFF);
  }

  static String version() {
    return "lampi " + SettingsReader.version();
  }

  static String unknownCommand(List<String> arguments) {
    String first = arguments.get(0);
    boolean inGroup = !Commands.group(first).isEmpty();
    String typed = inGroup ? first + " " + arguments.get(1) : first;
    List<String> names = new ArrayList<>();
    for (Commands.Entry entry : Commands.ALL) {
      names.add(inGroup ? entry.name() : entry.words().get(0));
    }
    Optional<String> meant =
        first.contains(".") || first.equals("-e")
            ? Optional.of("run " + first)
            : typed.equals("cluster start")
                ? Optional.of("node FILE")
                : SpellingSuggestions.nearest(typed, names);
    return "lampi: `"
        + typed
        + "` is not a command"
        + meant.map(name -> "; did you mean `lampi " + name + "`?").orElse("")
        + "\n`lampi --help` lists the commands.";
  }

  static String misuse(ParameterException fault) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    String cause = fault.getMessage();
    if (fault instanceof UnmatchedArgumentException extra) {
      String word = extra.getUnmatched().get(0);
      cause =
          extra.isUnknownOption()
              ? "there is no option `" + word + "`" + suggestOption(word.split("=", 2)[0], command)
              : "`" + word + "` is one argument too many; a text with spaces needs quotes";
    }
    return command.name()
        + ": "
        + cause
        + "\n`"
        + command.name()
        + " --help` explains the options.";
  }

  /** A suggestion for an option that the command lacks, or an empty text. */
  private static String suggestOption(String flag, CommandSpec command) {
    Set<String> own = new TreeSet<>(command.optionsMap().keySet());
    own.removeIf(name -> !name.startsWith("--"));
    for (String name : own) {
      if (flag.length() > 3
          && (name.startsWith(flag) || flag.startsWith(name + "-") || name.equals("-" + flag))) {
        return "; did you mean `" + name + "`?";
      }
    }
    List<String> owners =
        Commands.ALL.stream()
            .filter(entry -> entry.parser().getCommandSpec().optionsMap().containsKey(flag))
            .map(Commands.Entry::name)
            .toList();
    if (owners.isEmpty()) {
      return SpellingSuggestions.aside(flag, own);
    }
    return owners.size() > 2 ? "" : "; it goes with " + String.join(" and ", owners);
  }
}
