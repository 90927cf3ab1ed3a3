package lampi.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import lampi.calculus.lts.Traces;
import lampi.calculus.text.BadInput;
import lampi.calculus.trace.Action;
import lampi.play.TracedProcess;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "list",
    header = "List a program's traces, by the paper's transition systems.",
    footer = {
      "  lampi trace list -e 'x y' --depth 3",
      "  lampi trace list -e 'x y' --encoding internal --count",
      "  lampi trace list examples/cell.pi --format dot"
    })
final class TraceListCommand extends Subcommand {
  enum Format {
    TEXT,
    DOT,
    AUT
  }

  @Mixin SubjectOptions subject = new SubjectOptions();

  @Option(names = "--depth", paramLabel = "N", description = "The most actions in a trace.")
  @Setting("lampi.trace.depth")
  int depth;

  @Option(names = "--count", description = "Print only how many traces there are.")
  boolean count;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text, or the graph as dot (Graphviz) or aut (Aldebaran). Default: by the name of the"
              + " file, or else text.")
  @Nullable Format format;

  @Mixin OutputOption output = new OutputOption();

  @Override
  ExitStatus run(Invocation io) throws IOException {
    if (count && format() != Format.TEXT) {
      throw new BadInput("lampi: --count prints a number, and not a graph; leave one of them out");
    }
    TracedProcess loaded = subject.load(io, null);
    Traces traces = new Traces(loaded.system().withSteps(subject.steps()), depth);
    output.write(io, out -> write(traces, out));
    if (traces.wereCut()) {
      subject.noteCut(io);
    }
    traces
        .undecidedMatch()
        .ifPresent(at -> io.err().println(at.place() + ": traces may be missing after this match"));
    traces.fault().ifPresent(fault -> io.err().println("a thread went wrong: " + fault));
    return ExitStatus.DONE;
  }

  private void write(Traces traces, Writer out) throws IOException {
    if (count) {
      out.write(traces.count() + "\n");
    } else if (format() == Format.TEXT) {
      for (List<Action> trace : traces) {
        out.write(Action.describe(trace) + "\n");
      }
    } else {
      out.write(format() == Format.DOT ? traces.graph().dot() : traces.graph().aut());
    }
  }

  private Format format() {
    if (format != null) {
      return format;
    } else if (output.isForGraphviz()) {
      return Format.DOT;
    }
    return output.endsWith(".aut") ? Format.AUT : Format.TEXT;
  }
}
