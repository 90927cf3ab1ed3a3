package lampi.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lampi.calculus.text.OutputFile;
import lampi.calculus.trace.DumpReader;
import lampi.view.EventFilter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A dump, and which of its events are wanted. */
final class DumpOptions {
  @Parameters(paramLabel = "DUMP", description = "A file from `run --trace` or `trace record`.")
  Path file = Path.of("");

  @Option(names = "--visible", description = "Only the actions that the context sees.")
  boolean visible;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      split = ",",
      description =
          "Only events that use or carry this name, such as p, @3, q#12r0, or q for any q.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--node",
      paramLabel = "NODE",
      split = ",",
      description = "Only this node's events.")
  List<String> nodes = new ArrayList<>();

  @Option(names = "--from", paramLabel = "N", description = "Start at the event with this number.")
  long from;

  @Option(names = "--to", paramLabel = "N", description = "End at the event with this number.")
  long to = Long.MAX_VALUE;

  @Option(names = "--limit", paramLabel = "N", description = "At most this many events.")
  long limit = Long.MAX_VALUE;

  EventFilter selection(long most) {
    return new EventFilter(from, to, names, nodes, visible, Math.min(limit, most));
  }

  /** Writes a dump in another form, and says whether the limit left out an event. */
  interface Conversion {
    boolean write(DumpReader dump, Writer out) throws IOException;
  }

  /**
   * Converts the dump. Says on standard error if the limit left events out, or the dump is cut
   * short.
   */
  void convert(Invocation io, @Nullable OutputFile output, Conversion conversion)
      throws IOException {
    try (DumpReader dump = DumpReader.open(file)) {
      io.write(
          output == null
              ? null
              : output.madeFrom(List.of(file.toString(), dump.header().run().source())),
          out -> {
            boolean leftOut = conversion.write(dump, out);
            if (leftOut) {
              io.err().println("more events are past the limit; --from reaches them");
            }
          });
      if (dump.isCutShort()) {
        io.err().println(file + ": " + dump.describeEnding());
      }
    }
  }
}
