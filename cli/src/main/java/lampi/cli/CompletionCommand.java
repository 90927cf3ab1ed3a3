package lampi.cli;

import lampi.calculus.text.BadInput;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
    name = "completion",
    header = "Print the completion script for bash and zsh.",
    footer = "  source <(lampi completion)")
final class CompletionCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      description = "bash or zsh, which get the same script.")
  String shell = "bash";

  @Override
  ExitStatus run(Invocation io) {
    if (!shell.equals("bash") && !shell.equals("zsh")) {
      throw new BadInput(
          "lampi completion: there is a script for bash and zsh, and none for " + shell);
    }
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
    return ExitStatus.DONE;
  }
}
