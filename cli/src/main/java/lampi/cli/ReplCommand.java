package lampi.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import lampi.encoder.syntax.Scope;
import lampi.repl.Console;
import lampi.repl.PipeConsole;
import lampi.repl.TerminalConsole;
import lampi.repl.Workspace;
import lampi.run.Runners;
import lampi.run.SharedRunner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lampi repl} */
@Command(
    name = "repl",
    header = "Define, run, compare and play with terms at a prompt.",
    footer = {
      "  lampi repl --import list",
      "  lampi repl examples/primes.lam --encoding need",
      "  echo ':tree \\x. x x' | lampi repl"
    })
final class ReplCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "Files to :load first.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--import",
      paramLabel = "NAME",
      split = ",",
      description = "Import combinators, church, list or a file.")
  List<String> imports = new ArrayList<>();

  @Mixin EncodingOptions encoding = new EncodingOptions();
  @Mixin EngineOptions engine = new EngineOptions();
  @Mixin LimitOptions limits = new LimitOptions();

  @Override
  Status run(Invocation io) throws IOException {
    Scope scope = Scope.EMPTY;
    for (String module : imports) {
      scope = scope.importing(module);
    }
    Workspace workspace = new Workspace(scope, io.settings());
    SharedRunner runner = new SharedRunner(() -> Runners.open(io.settings()));
    EngineOptions.prepare(io);
    EngineOptions.closeAtEnd(io, runner::close);
    runner.begin();
    try (Console console =
        io.ownsJvm() && atATerminal()
            ? TerminalConsole.open(workspace)
            : new PipeConsole(io.in(), workspace)) {
      return new Repl(io, console, workspace, runner).run(files);
    }
  }

  @SuppressWarnings("SystemConsoleNull") // conf/jvm.options keeps this true on every Java.
  private static boolean atATerminal() {
    return System.console() != null;
  }
}
