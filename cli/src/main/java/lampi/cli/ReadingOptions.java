package lampi.cli;

import lampi.load.ProgramLoader;
import lampi.load.SourceLanguage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How sources are read. */
final class ReadingOptions {
  @Mixin ImportOption imports = new ImportOption();

  @Option(
      names = "--language",
      paramLabel = "LANGUAGE",
      description =
          "lambda, textbook, debruijn, pi, pifra, blc or blc8."
              + " Default: by the extension, or else lambda.")
  @Nullable SourceLanguage language;

  /** With {@code open}, a name without a definition is a free variable. */
  ProgramLoader loader(boolean open) {
    return new ProgramLoader(language, imports.scope(ProgramLoader.notation(language)).open(open));
  }
}
