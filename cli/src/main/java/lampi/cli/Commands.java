package lampi.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The table of commands. Picocli's reflection is slow, so a parser is built only for the command
 * that is asked for.
 */
final class Commands {
  /** A command under its words, such as {@code trace list}. */
  record Entry(String name, Class<? extends Subcommand> type) {
    List<String> words() {
      return List.of(name.split(" "));
    }

    String summary() {
      return String.join(" ", type.getAnnotation(Command.class).header());
    }

    /** A parser for a new instance of the command. */
    CommandLine parser() {
      CommandLine parser =
          new CommandLine(type)
              .setCommandName("lampi " + name)
              .setExpandAtFiles(false)
              .setOverwrittenOptionsAllowed(true)
              .setUsageHelpWidth(Help.WIDTH)
              .setUsageHelpLongOptionsMaxWidth(22);
      Flags.registerConverters(parser);
      return parser;
    }
  }

  /** Every command, in the order in which the help lists them. */
  static final List<Entry> ALL = table();

  private Commands() {}

  private static List<Entry> table() {
    List<Entry> all = new ArrayList<>();
    // Programs
    all.add(new Entry("run", RunCommand.class));
    all.add(new Entry("encode", EncodeCommand.class));
    all.add(new Entry("reduce", ReduceCommand.class));
    all.add(new Entry("tree", TreeCommand.class));
    all.add(new Entry("check", CheckCommand.class));
    all.add(new Entry("verify", VerifyCommand.class));
    all.add(new Entry("states", StatesCommand.class));
    all.add(new Entry("repl", ReplCommand.class));

    // Traces
    all.add(new Entry("trace list", TraceListCommand.class));
    all.add(new Entry("trace record", TraceRecordCommand.class));
    all.add(new Entry("trace show", TraceShowCommand.class));
    all.add(new Entry("trace view", TraceViewCommand.class));
    all.add(new Entry("trace export", TraceExportCommand.class));
    all.add(new Entry("trace check", TraceCheckCommand.class));

    // Clusters
    all.add(new Entry("node", NodeCommand.class));
    all.add(new Entry("cluster init", ClusterInitCommand.class));
    all.add(new Entry("cluster issue", ClusterIssueCommand.class));
    all.add(new Entry("cluster status", ClusterStatusCommand.class));
    all.add(new Entry("cluster stop", ClusterStopCommand.class));

    // The shell
    all.add(new Entry("completion", CompletionCommand.class));
    return List.copyOf(all);
  }

  /** The command that the arguments start with. */
  static Optional<Entry> find(List<String> arguments) {
    for (Entry entry : ALL) {
      List<String> words = entry.words();
      if (arguments.size() >= words.size() && arguments.subList(0, words.size()).equals(words)) {
        return Optional.of(entry);
      }
    }
    return Optional.empty();
  }

  /** The commands of two words that start with this one. */
  static List<Entry> group(String word) {
    return ALL.stream().filter(entry -> entry.name().startsWith(word + " ")).toList();
  }
}
