package lampi;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lampi.calculus.text.Source;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.ProgramLoader;

/**
 * A way to read programs. It never changes: each choice gives a new reader. Whatever reads a text
 * or a file throws {@link InputException} if that is at fault.
 */
public final class ProgramReader {
  private static final String TEXT = "<text>";

  private final ProgramLoader loader;

  /** What was imported, since the language decides how those files are read. */
  private final List<String> modules;

  private final boolean open;

  private ProgramReader(ProgramLoader loader, List<String> modules, boolean open) {
    this.loader = loader;
    this.modules = modules;
    this.open = open;
  }

  /** Takes text for λ and a file by its extension, with nothing imported and no free variables. */
  public static ProgramReader create() {
    return new ProgramReader(new ProgramLoader(null, LambdaScope.EMPTY), List.of(), false);
  }

  /** Takes everything to be in this language. */
  public ProgramReader language(Language language) {
    LambdaScope scope =
        InputException.guard(() -> ProgramLoader.scope(ProgramLoader.notation(language), modules));
    return new ProgramReader(new ProgramLoader(language, scope.open(open)), modules, open);
  }

  /** Takes a name without a definition for a free variable. */
  public ProgramReader open() {
    return new ProgramReader(
        new ProgramLoader(loader.language(), loader.scope().open(true)), modules, true);
  }

  /** Imports a standard module or a file. Choose the {@link #language} of such a file first. */
  public ProgramReader importing(String module) {
    LambdaScope scope = InputException.guard(() -> loader.scope().importing(module));
    List<String> all = Stream.concat(modules.stream(), Stream.of(module)).toList();
    return new ProgramReader(new ProgramLoader(loader.language(), scope), all, open);
  }

  /** Reads a text. Files that it imports are found in the working folder. */
  public Program parse(String text) {
    return Program.internal(InputException.guard(() -> loader.parse(Source.of(TEXT, text))));
  }

  /** Reads a file. Files that it imports are found beside it. */
  public Program read(Path file) {
    return Program.internal(InputException.guard(() -> loader.read(file)));
  }
}
