package lampi.cli;

import java.util.ArrayList;
import java.util.List;
import lampi.encoder.syntax.LambdaNotation;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.ProgramLoader;
import picocli.CommandLine.Option;

/** What a λ-program may use without importing it. */
final class ImportOption {
  @Option(
      names = "--import",
      paramLabel = "NAME",
      split = ",",
      description = "Import combinators, church, list or a file.")
  List<String> modules = new ArrayList<>();

  LambdaScope scope(LambdaNotation notation) {
    return ProgramLoader.scope(notation, modules);
  }
}
