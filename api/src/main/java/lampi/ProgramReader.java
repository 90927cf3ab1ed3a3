package lampi;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lampi.calculus.text.Source;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;
import lampi.load.SourceLanguage;
import lampi.run.DefinitionTable;

/**
 * Reads programs. A reader is immutable: each option returns a new reader. The methods that read a
 * text or a file throw {@link InputException} if it is not valid.
 */
public final class ProgramReader {
  private static final String TEXT = "<text>";

  private final ProgramLoader loader;

  /** The imported modules. They are read again when the language changes. */
  private final List<String> modules;

  private final boolean open;

  private ProgramReader(ProgramLoader loader, List<String> modules, boolean open) {
    this.loader = loader;
    this.modules = modules;
    this.open = open;
  }

  /**
   * A reader that reads text as λ and a file by its extension. It imports nothing, and allows no
   * free variables.
   */
  public static ProgramReader create() {
    return new ProgramReader(new ProgramLoader(null, LambdaScope.EMPTY), List.of(), false);
  }

  /** Reads every text and file in this language, whatever its extension. */
  public ProgramReader language(Language language) {
    SourceLanguage chosen = SourceLanguage.valueOf(language.name());
    LambdaScope scope =
        InputException.guard(() -> ProgramLoader.scope(ProgramLoader.notation(chosen), modules));
    return new ProgramReader(new ProgramLoader(chosen, scope.open(open)), modules, open);
  }

  /** Treats a name that has no definition as a free variable. */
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

  /** Reads a λ text with a program on each line, as {@code --each-line} does. */
  public List<Program> parseLines(String text) {
    return programs(() -> loader.parseLines(Source.of(TEXT, text)));
  }

  /** The same for a file. */
  public List<Program> readLines(Path file) {
    return programs(() -> loader.beside(file).parseLines(Source.read(file)));
  }

  private static List<Program> programs(Supplier<List<LoadedProgram>> reading) {
    return InputException.guard(reading).stream().map(Program::internal).toList();
  }

  /** Reads the definitions of a λ text, which needs no final term. */
  public Definitions parseDefinitions(String text) {
    return new Definitions(
        InputException.guard(() -> DefinitionTable.read(loader, Source.of(TEXT, text))));
  }

  /** The same for a file. */
  public Definitions readDefinitions(Path file) {
    return new Definitions(
        InputException.guard(() -> DefinitionTable.read(loader.beside(file), Source.read(file))));
  }

  /** Reads a file. Files that it imports are found beside it. */
  public Program read(Path file) {
    return Program.internal(InputException.guard(() -> loader.read(file)));
  }
}
