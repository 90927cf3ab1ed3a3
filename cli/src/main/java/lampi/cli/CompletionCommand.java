package lampi.cli;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

@Command(
    name = "completion",
    header = "Print the script that completes lampi's commands in bash and zsh.",
    footer = "  source <(lampi completion)")
final class CompletionCommand extends Subcommand {
  @Override
  Status run(Invocation io) {
    CommandLine root = new CommandLine(CommandSpec.create().name("lampi"));
    for (Commands.Entry entry : Commands.ALL) {
      CommandLine parent = root;
      String name = entry.words().get(0);
      if (entry.words().size() > 1) {
        if (!root.getSubcommands().containsKey(name)) {
          root.addSubcommand(name, CommandSpec.create());
        }
        parent = root.getSubcommands().getOrDefault(name, root);
        name = entry.words().get(1);
      }
      CommandLine command = entry.parser().setCommandName(name);
      Flags.offerChoices(command);
      parent.addSubcommand(name, command);
    }
    // picocli offers files only for a value of type Path, and a SOURCE may be other things too.
    io.out().print(AutoComplete.bash("lampi", root).replace("+o default", "-o default"));
    return Status.DONE;
  }
}
