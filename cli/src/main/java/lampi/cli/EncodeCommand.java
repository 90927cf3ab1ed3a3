package lampi.cli;

import java.io.IOException;
import java.util.Optional;
import lampi.calculus.sorts.Dialect;
import lampi.calculus.syntax.Notation;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.load.LoadedProgram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "encode",
    header = "Print a program's π process, as text that `run` reads back.",
    footer = {
      "  lampi encode -e '(\\x. x) y'",
      "  lampi encode examples/fib.lam --encoding internal > fib.pi",
      "  lampi encode examples/cell.pi --dialect local --format latex"
    })
final class EncodeCommand extends Subcommand {
  @Mixin SourceOptions source = new SourceOptions();

  @Mixin EncodingOptions encoding = new EncodingOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "pi (the default), unicode, or latex, which cannot be read back.")
  Notation format = Notation.PI;

  @Option(
      names = "--dialect",
      paramLabel = "DIALECT",
      description =
          "End with status 1 unless the process is in internal (Internal π) or local"
              + " (Asynchronous Local π).")
  @Nullable Dialect dialect;

  @Mixin OutputOption output = new OutputOption();

  @Override
  ExitStatus run(Invocation io) throws IOException {
    LoadedProgram loaded = source.loadOpen(io);
    PiProgram process = loaded.program(encoding.encoding, encoding.order);
    Optional<Dialect.Violation> violation =
        dialect == null ? Optional.empty() : dialect.violation(process);
    if (violation.isPresent()) {
      throw new CommandFailure(
          ExitStatus.NO, violation.get().span().describe(violation.get().cause(), ""));
    }
    output.write(io, out -> out.write(PiPrinter.print(process, format) + "\n"));
    return ExitStatus.DONE;
  }
}
