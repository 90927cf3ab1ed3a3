package lampi.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lampi.calculus.sorts.Dialect;
import lampi.calculus.syntax.Notation;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.compiler.Fidelity;
import lampi.compiler.Pass;
import lampi.compiler.ProcessCompiler;
import lampi.compiler.ir.IrPrinter;
import lampi.load.LoadedProgram;
import lampi.settings.SettingValues;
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
      "  lampi encode examples/cell.pi --dialect local --format latex",
      "  lampi encode examples/fib.lam --format ir",
      "  lampi encode examples/fib.lam --after inline"
    })
final class EncodeCommand extends Subcommand {
  enum Format {
    PI,
    UNICODE,
    LATEX,
    IR
  }

  /**
   * The values of {@code --after}: the lowering, and then each pass in the order in which they run.
   */
  static final class PassNames implements Iterable<String> {
    static List<String> all() {
      List<String> names = new ArrayList<>(List.of("lowering"));
      for (Pass pass : Pass.values()) {
        names.add(pass.toString());
      }
      return names;
    }

    @Override
    public Iterator<String> iterator() {
      return all().iterator();
    }
  }

  @Mixin SourceOptions source = new SourceOptions();

  @Mixin EncodingOptions encoding = new EncodingOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "pi (the default), unicode, latex, or ir for the compiled code. The last two cannot be"
              + " read back.")
  @Nullable Format format;

  @Option(
      names = "--after",
      paramLabel = "PASS",
      completionCandidates = PassNames.class,
      description = "Print the compiled code as it is after this pass: ${COMPLETION-CANDIDATES}.")
  @Nullable String after;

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
    Format chosen = format != null ? format : after != null ? Format.IR : Format.PI;
    if (after != null && chosen != Format.IR) {
      throw new BadInput(
          "lampi encode: --after prints the compiled code, so it cannot go with --format "
              + SettingValues.of(chosen)
              + "; leave one of them out");
    }
    int passes = after == null ? Integer.MAX_VALUE : passesUpTo(after);
    LoadedProgram loaded = source.loadOpen(io);
    PiProgram process = loaded.program(encoding.encoding, encoding.order);
    Optional<Dialect.Violation> violation =
        dialect == null ? Optional.empty() : dialect.violation(process);
    if (violation.isPresent()) {
      throw new CommandFailure(
          ExitStatus.NO, violation.get().span().describe(violation.get().cause(), ""));
    }
    String text =
        switch (chosen) {
          case PI -> PiPrinter.print(process, Notation.PI);
          case UNICODE -> PiPrinter.print(process, Notation.UNICODE);
          case LATEX -> PiPrinter.print(process, Notation.LATEX);
          case IR -> compiled(loaded, process, passes);
        };
    output.write(io, out -> out.write(text + "\n"));
    return ExitStatus.DONE;
  }

  /** How many passes have run once the named one has. After the lowering, none has. */
  private static int passesUpTo(String name) {
    try {
      return SettingValues.indexOf(name, PassNames.all());
    } catch (BadInput e) {
      throw new BadInput("lampi encode: --after: " + e.getMessage());
    }
  }

  /** Compiles as {@code run} does for the fused engine, but runs at most this many passes. */
  private static String compiled(LoadedProgram loaded, PiProgram process, int passes) {
    Fidelity fidelity = loaded instanceof LoadedProgram.Pi ? Fidelity.NAMES : Fidelity.FUNCTIONS;
    List<Pass> first = Stream.of(Pass.values()).limit(passes).toList();
    return DeepStack.call(() -> IrPrinter.print(ProcessCompiler.compile(process, fidelity, first)))
        .stripTrailing();
  }
}
