package lampi.cli;

import java.io.IOException;
import java.nio.file.Path;
import lampi.view.Page;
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

  @Override
  Status run(Invocation io) throws IOException {
    Path page =
        output != null
            ? output
            : Path.of(events.file.toString().replaceFirst("(\\.jsonl?)?(\\.gz)?$", "") + ".html");
    events.convert(
        io, page, (dump, out) -> Page.write(dump, events.selection(Page.MOST_EVENTS), out));
    if (!page.toString().equals("-")) {
      io.out().println(page);
    }
    return Status.DONE;
  }
}
