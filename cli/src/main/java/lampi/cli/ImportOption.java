package lampi.cli;

import java.util.ArrayList;
import java.util.List;
import lampi.encoder.syntax.LambdaNotation;
import lampi.encoder.syntax.Scope;
import lampi.load.Loader;
import picocli.CommandLine.Option;

/** What a λ-program may use without importing it. */
final class ImportOption {
  @Option(
      names = "--import",
      paramLabel = "NAME",
      split = ",",
      description = "Import combinators, church, list or a file.")
  List<String> modules = new ArrayList<>();

  Scope scope(LambdaNotation notation) {
    return Loader.scope(notation, modules);
  }
}
