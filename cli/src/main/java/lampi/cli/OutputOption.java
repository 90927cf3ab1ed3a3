package lampi.cli;

import java.io.IOException;
import java.nio.file.Path;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a command's text goes, if not to standard output. */
final class OutputOption {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file.")
  @Nullable Path file;

  @Mixin ForceOption force = new ForceOption();

  boolean endsWith(String extension) {
    return file != null && file.toString().endsWith(extension);
  }

  boolean isForGraphviz() {
    return endsWith(".dot") || endsWith(".gv");
  }

  /** The file to write, or null for standard output. */
  @Nullable OutputFile target() {
    return file == null || file.toString().equals("-")
        ? null
        : OutputFile.named(file, FileKind.TEXT, force.wanted);
  }

  void write(Invocation io, OutputFile.Content content) throws IOException {
    io.write(target(), content);
  }
}
