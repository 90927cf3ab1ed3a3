package lampi.cli;

import java.io.IOException;
import java.nio.file.Path;
import lampi.calculus.text.OutputFile;
import lampi.view.TracePage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "view",
    header = "Draw a dump as one HTML page that needs no network.",
    footer = {"  lampi trace view run.jsonl -o run.html"})
final class TraceViewCommand extends Subcommand {
  @Mixin DumpOptions events = new DumpOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The page, or - for standard output. Default: an HTML file beside the dump.")
  @Nullable Path output;

  @Mixin ForceOption force = new ForceOption();

  @Override
  ExitStatus run(Invocation io) throws IOException {
    OutputFile page = page();
    events.convert(
        io,
        page,
        (dump, out) -> TracePage.write(dump, events.selection(TracePage.MOST_EVENTS), out));
    if (page != null) {
      io.out().println(page.path());
    }
    return ExitStatus.DONE;
  }

  /** The file to write, or null for standard output. */
  private @Nullable OutputFile page() {
    if (output == null) {
      String stem = events.file.toString().replaceFirst("(\\.jsonl?)?(\\.gz)?$", "");
      return OutputFile.unnamed(Path.of(stem + ".html"), TracePage.KIND, force.wanted);
    }
    return output.toString().equals("-")
        ? null
        : OutputFile.named(output, TracePage.KIND, force.wanted);
  }
}
