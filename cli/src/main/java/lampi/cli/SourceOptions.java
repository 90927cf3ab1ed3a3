package lampi.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.encoder.syntax.SyntaxHints;
import lampi.load.LoadedProgram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The one SOURCE of a command. It follows the parameters that the command declares before it. */
final class SourceOptions {
  private static final int MOST_LOOKED_UP = 20;

  @Parameters(
      index = "0+",
      arity = "0..1",
      paramLabel = "SOURCE",
      description = "The program's file, or - for standard input.")
  @Nullable String file;

  @Option(
      names = "-e",
      paramLabel = "TEXT",
      description = "The program itself, in place of SOURCE.")
  List<String> texts = new ArrayList<>();

  @Mixin ReadingOptions reading = new ReadingOptions();

  SourceArgument argument() {
    if (texts.size() == 1 && file != null) {
      throw new BadInput(
          "lampi: give one program; a text with spaces or backslashes needs quotes: -e '\\x. x'");
    } else if (texts.size() + (file == null ? 0 : 1) != 1) {
      throw new BadInput("lampi: give one program: a file, - for standard input, or -e 'TEXT'");
    }
    return file == null ? new SourceArgument(texts.get(0), true) : new SourceArgument(file, false);
  }

  /** Reads a program that may be open, and lists its free variables on standard error. */
  LoadedProgram loadOpen(Invocation io) {
    LoadedProgram loaded = argument().load(io, reading.loader(true));
    listFreeVariables(io, List.of(loaded));
    return loaded;
  }

  /**
   * Lists the free variables on standard error. A name that was mistyped or not imported counts as
   * free, so the list helps the user to notice it.
   */
  static void listFreeVariables(Invocation io, List<LoadedProgram> programs) {
    List<String> names =
        programs.stream()
            .filter(program -> program instanceof LoadedProgram.Lambda)
            .flatMap(program -> program.free().stream())
            .map(Name::text)
            .distinct()
            .toList();
    if (!names.isEmpty()) {
      io.err().println("free variables: " + String.join(", ", names));
    }
    for (String name : names.subList(0, Math.min(names.size(), MOST_LOOKED_UP))) {
      Optional<String> hint = SyntaxHints.free(name);
      if (hint.isPresent()) {
        io.err().println("  " + hint.get());
        return;
      }
    }
  }
}
