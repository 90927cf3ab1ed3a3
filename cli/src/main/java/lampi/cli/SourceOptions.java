package lampi.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.load.Loaded;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The one SOURCE of a command. It follows the parameters that the command declares before it. */
final class SourceOptions {
  @Parameters(
      index = "0+",
      arity = "0..1",
      paramLabel = "SOURCE",
      description = "A .lam, .pi or BLC file, or - for standard input.")
  @Nullable String file;

  @Option(
      names = "-e",
      paramLabel = "TEXT",
      description = "The program itself, in place of SOURCE.")
  List<String> texts = new ArrayList<>();

  @Mixin ReadingOptions reading = new ReadingOptions();

  SourceArgument argument() {
    if (texts.size() + (file == null ? 0 : 1) != 1) {
      throw new BadInput("lampi: give one program: a file, - for standard input, or -e 'TEXT'");
    }
    return file == null ? new SourceArgument(texts.get(0), true) : new SourceArgument(file, false);
  }

  /** Reads a program that may be open, and lists its free variables on standard error. */
  Loaded loadOpen(Invocation io) {
    Loaded loaded = argument().load(io, reading.loader(true));
    listFreeVariables(io, List.of(loaded));
    return loaded;
  }

  /** A name that was mistyped, or not imported, is a free variable: the list gives it away. */
  static void listFreeVariables(Invocation io, List<Loaded> programs) {
    String names =
        programs.stream()
            .filter(program -> program instanceof Loaded.Lambda)
            .flatMap(program -> program.free().stream())
            .map(Name::text)
            .distinct()
            .collect(Collectors.joining(", "));
    if (!names.isEmpty()) {
      io.err().println("free variables: " + names);
    }
  }
}
