package lampi.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's text goes, if not to standard output. */
final class OutputOption {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file.")
  @Nullable Path file;

  boolean endsWith(String extension) {
    return file != null && file.toString().endsWith(extension);
  }

  boolean isForGraphviz() {
    return endsWith(".dot") || endsWith(".gv");
  }

  /** The source that the text is made from is not overwritten. */
  void write(Invocation io, String source, TextOutput.Content content) throws IOException {
    TextOutput.write(io, file, List.of(source), content);
  }
}
