package lampi.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import lampi.Form;
import lampi.repl.Console;
import lampi.repl.PipeConsole;
import lampi.repl.ReplLanguage;
import lampi.repl.ReplState;
import lampi.repl.TerminalConsole;
import lampi.run.Runners;
import lampi.run.SharedRunner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "repl",
    header = "Define, run, compare and play with terms at a prompt.",
    footer = {
      "  lampi repl --import list",
      "  lampi repl examples/fib.lam --engine actors --stats",
      "  echo ':tree \\x. x x' | lampi repl"
    })
final class ReplCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "Files to :load first.")
  List<String> files = new ArrayList<>();

  @Mixin ImportOption imports = new ImportOption();

  @Option(
      names = "--language",
      paramLabel = "LANGUAGE",
      description = "How text is written: lambda, textbook, debruijn or pifra. Default: lambda.")
  ReplLanguage language = ReplLanguage.LAMBDA;

  @Mixin EncodingOptions encoding = new EncodingOptions();
  @Mixin EngineOptions engine = new EngineOptions();
  @Mixin LimitOptions limits = new LimitOptions();

  @Option(
      names = "--as",
      paramLabel = "FORM",
      description = "Print a result as a term, or decode it as a Church nat or bool.")
  @Setting("lampi.repl.as")
  Form form = Form.TERM;

  @Option(names = "--open", description = "Allow free variables.")
  @Setting("lampi.repl.open")
  boolean open;

  @Option(names = "--stats", description = "Print statistics after each run.")
  @Setting("lampi.repl.stats")
  boolean stats;

  @Override
  ExitStatus run(Invocation io) throws IOException {
    ReplState state = new ReplState(imports.scope(language.notation()), language, io.settings());
    SharedRunner runner = new SharedRunner(() -> Runners.open(io.settings()));
    EngineOptions.prepare(io);
    EngineOptions.closeAtEnd(io, runner::close);
    runner.begin();
    try (Console console =
        io.ownsJvm() && atATerminal()
            ? TerminalConsole.open(
                state, directive -> new ReplDelegation(directive, state).options())
            : new PipeConsole(io.in(), state)) {
      return new Repl(io, console, state, runner).run(files);
    }
  }

  @SuppressWarnings("SystemConsoleNull") // conf/jvm.options keeps this true on every Java.
  private static boolean atATerminal() {
    return System.console() != null;
  }
}
