package lampi;

import java.nio.file.Path;
import lampi.calculus.text.Source;
import lampi.encoder.syntax.Scope;
import lampi.load.Loader;

/**
 * A way to read programs. It never changes: each choice gives a new reader. Whatever reads a text
 * or a file throws {@link InputException} if that is at fault.
 */
public final class ProgramReader {
  private static final String TEXT = "<text>";

  private final Loader loader;

  private ProgramReader(Loader loader) {
    this.loader = loader;
  }

  /** Takes text for λ and a file by its extension, with nothing imported and no free variables. */
  public static ProgramReader create() {
    return new ProgramReader(new Loader(null, Scope.EMPTY));
  }

  /** Takes everything to be in this language. */
  public ProgramReader language(Language language) {
    return new ProgramReader(new Loader(language, loader.scope()));
  }

  /** Takes a name without a definition for a free variable. */
  public ProgramReader open() {
    return in(loader.scope().open(true));
  }

  /** Imports a module of the standard library, or a file. */
  public ProgramReader importing(String module) {
    return in(InputException.guard(() -> loader.scope().importing(module)));
  }

  /** Reads a text. Files that it imports are found in the working folder. */
  public Program parse(String text) {
    return Program.internal(InputException.guard(() -> loader.parse(Source.of(TEXT, text))));
  }

  /** Reads a file. Files that it imports are found beside it. */
  public Program read(Path file) {
    return Program.internal(InputException.guard(() -> loader.read(file)));
  }

  private ProgramReader in(Scope scope) {
    return new ProgramReader(new Loader(loader.language(), scope));
  }
}
