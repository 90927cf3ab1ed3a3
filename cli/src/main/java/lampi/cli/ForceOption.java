package lampi.cli;

import java.nio.file.Path;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether an output may replace a file that would otherwise be kept. */
final class ForceOption {
  @Option(names = "--force", description = "Let the output replace any file but an input.")
  boolean wanted;

  /** A verdict may take long, so a file that cannot be written is refused before it. */
  @Nullable OutputFile checked(@Nullable Path path, FileKind kind) {
    if (path == null) {
      return null;
    }
    OutputFile file = OutputFile.named(path, kind, wanted);
    file.check();
    return file;
  }
}
