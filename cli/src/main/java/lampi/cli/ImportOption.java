package lampi.cli;

import java.util.ArrayList;
import java.util.List;
import lampi.encoder.syntax.LambdaNotation;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.ProgramLoader;
import picocli.CommandLine.Option;

/** What a program may use without importing it. */
final class ImportOption {
  @Option(
      names = "--import",
      paramLabel = "NAME",
      split = ",",
      description = "Import a standard module, such as lists or text, or a λ file.")
  List<String> modules = new ArrayList<>();

  LambdaScope scope(LambdaNotation notation) {
    return ProgramLoader.scope(notation, modules);
  }
}
