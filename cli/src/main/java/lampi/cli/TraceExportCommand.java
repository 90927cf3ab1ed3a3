package lampi.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import lampi.calculus.trace.DumpReader;
import lampi.view.ChromeTrace;
import lampi.view.Mermaid;
import lampi.view.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    header = "Convert a dump for Perfetto or for Mermaid.",
    footer = {
      "  lampi trace export run.jsonl -o perfetto.json",
      "  lampi trace export run.jsonl --format mermaid --limit 50"
    })
final class TraceExportCommand extends Subcommand {
  enum Format {
    CHROME,
    MERMAID
  }

  @Mixin DumpOptions events = new DumpOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "chrome or mermaid. Default: mermaid for a .mmd file, or else chrome.")
  @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file.")
  @Nullable Path output;

  @Override
  Status run(Invocation io) throws IOException {
    events.convert(io, output, this::write);
    return Status.DONE;
  }

  private boolean write(DumpReader dump, Writer out) throws IOException {
    Selection selection = events.selection(Long.MAX_VALUE);
    boolean mermaid =
        format == null ? String.valueOf(output).endsWith(".mmd") : format == Format.MERMAID;
    return mermaid ? Mermaid.write(dump, selection, out) : ChromeTrace.write(dump, selection, out);
  }
}
