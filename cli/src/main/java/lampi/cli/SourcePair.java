package lampi.cli;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.text.BadInput;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** LEFT and RIGHT, each a SOURCE of any kind, in the order in which they were typed. */
final class SourcePair {
  /** Files and texts both go here, so that they keep their order. */
  final List<SourceArgument> arguments = new ArrayList<>();

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "LEFT",
      description = "A .lam, .pi or BLC file, or - for standard input.")
  void left(@Nullable String file) {
    add(file, false);
  }

  @Parameters(index = "1", arity = "0..1", paramLabel = "RIGHT", description = "The same.")
  void right(@Nullable String file) {
    add(file, false);
  }

  @Option(names = "-e", paramLabel = "TEXT", description = "A program itself, as LEFT or RIGHT.")
  void text(@Nullable String text) {
    add(text, true);
  }

  private void add(@Nullable String word, boolean isText) {
    if (word != null) {
      arguments.add(new SourceArgument(word, isText));
    }
  }

  /** Reads both, which may be open, and lists their free variables on standard error. */
  List<LoadedProgram> loadOpen(Invocation io) {
    if (arguments.size() != 2) {
      throw new BadInput("lampi: give two programs, each a file, - or -e 'TEXT'");
    }
    if (arguments.get(0).isStandardInput() && arguments.get(1).isStandardInput()) {
      throw new BadInput("lampi: only one of the two programs can be standard input");
    }
    ProgramLoader loader = reading.loader(true);
    List<LoadedProgram> both =
        List.of(arguments.get(0).loadQuietly(io, loader), arguments.get(1).loadQuietly(io, loader));
    NotePrinter.of(io, both);
    SourceOptions.listFreeVariables(io, both);
    return both;
  }
}
