package lampi.cli;

import java.util.ArrayList;
import java.util.List;
import lampi.Language;
import lampi.encoder.syntax.Scope;
import lampi.load.Loader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How sources are read. */
final class ReadingOptions {
  @Option(
      names = "--import",
      paramLabel = "NAME",
      split = ",",
      description = "Import combinators, church, list or a file.")
  List<String> imports = new ArrayList<>();

  @Option(
      names = "--language",
      paramLabel = "LANGUAGE",
      description = "lambda, pi, blc or blc8. Default: by the extension, or else lambda.")
  @Nullable Language language;

  /** With {@code open}, a name without a definition is a free variable. */
  Loader loader(boolean open) {
    Scope scope = Scope.EMPTY.open(open);
    for (String module : imports) {
      scope = scope.importing(module);
    }
    return new Loader(language, scope);
  }
}
