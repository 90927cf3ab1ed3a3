package lampi.cli;

import lampi.Language;
import lampi.load.Loader;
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
          "lambda, textbook, debruijn, pi, blc or blc8. Default: by the extension, or else lambda.")
  @Nullable Language language;

  /** With {@code open}, a name without a definition is a free variable. */
  Loader loader(boolean open) {
    return new Loader(language, imports.scope(Loader.notation(language)).open(open));
  }
}
