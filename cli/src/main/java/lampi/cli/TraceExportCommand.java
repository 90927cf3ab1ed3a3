package lampi.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import lampi.calculus.text.BadInput;
import lampi.calculus.trace.DumpReader;
import lampi.view.ChromeTrace;
import lampi.view.EventFilter;
import lampi.view.Mermaid;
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

  private static final List<String> DRAWINGS = List.of(".html", ".svg", ".png", ".pdf", ".dot");

  @Mixin DumpOptions events = new DumpOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "chrome or mermaid. Default: mermaid for a .mmd file, or else chrome.")
  @Nullable Format format;

  @Mixin OutputOption output = new OutputOption();

  @Override
  ExitStatus run(Invocation io) throws IOException {
    if (format == null && output.file != null && DRAWINGS.stream().anyMatch(output::endsWith)) {
      throw new BadInput(
          output.file
              + ": an export is .json for Perfetto or .mmd for Mermaid; `lampi trace view` draws a page");
    }
    events.convert(io, output.target(), (dump, out) -> write(io, dump, out));
    return ExitStatus.DONE;
  }

  private boolean write(Invocation io, DumpReader dump, Writer out) throws IOException {
    EventFilter selection = events.selection(Long.MAX_VALUE);
    boolean mermaid = format == null ? output.endsWith(".mmd") : format == Format.MERMAID;
    return mermaid
        ? Mermaid.write(dump, selection, out, io.err()::println)
        : ChromeTrace.write(dump, selection, out);
  }
}
