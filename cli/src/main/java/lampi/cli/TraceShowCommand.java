package lampi.cli;

import java.io.IOException;
import lampi.calculus.trace.DumpReader;
import lampi.view.DumpText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "show",
    header = "Print a dump as text.",
    footer = {"  lampi trace show run.jsonl", "  lampi trace show run.jsonl --name p --from 100"})
final class TraceShowCommand extends Subcommand {
  @Mixin DumpOptions events = new DumpOptions();

  @Option(
      names = "--actions",
      description = "Print the visible actions and nothing else: a script for `trace record`.")
  boolean actions;

  @Override
  ExitStatus run(Invocation io) throws IOException {
    events.visible |= actions;
    try (DumpReader dump = DumpReader.open(events.file)) {
      io.write(null, out -> DumpText.write(dump, events.selection(Long.MAX_VALUE), actions, out));
    }
    return ExitStatus.DONE;
  }
}
