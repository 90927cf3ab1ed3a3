package lampi.cli;

import java.io.IOException;
import lampi.calculus.lts.StateGraph;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Phrases;
import lampi.calculus.trace.Lts;
import lampi.check.StateSettings;
import lampi.checker.bisimulation.StateExport;
import lampi.checker.states.Effort;
import lampi.checker.states.Undecided;
import lampi.play.TracedProcess;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "states",
    header = "Write a process's states, for Graphviz, mCRL2 or CADP.",
    footer = {
      "  lampi states examples/protocol/protocol.pi --minimise branching",
      "  lampi states examples/protocol/protocol.pi -o protocol.aut"
    })
final class StatesCommand extends Subcommand {
  enum Format {
    DOT,
    AUT
  }

  @Mixin SourceOptions source = new SourceOptions();

  @Mixin EncodingOptions encoding = new EncodingOptions();

  @Option(
      names = "--minimise",
      paramLabel = "EQUIVALENCE",
      description =
          "none (the default), or merge the states that are strong or branching bisimilar.")
  StateExport.Minimisation minimisation = StateExport.Minimisation.NONE;

  @Option(names = "--ground", description = "Let the context send only new names.")
  boolean ground;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "dot (Graphviz) or aut (Aldebaran). Default: by the name of the file, or else dot.")
  @Nullable Format format;

  @Option(
      names = "--cadp",
      description = "In the format aut, write an internal step as i, and not as tau.")
  boolean cadp;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "The most constants that a thread may call before it reaches a prefix.")
  @Setting("lampi.check.states.max-steps")
  long maxSteps;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "The most states. For each limit, 0 is none.")
  @Setting("lampi.check.states.max-states")
  long maxStates;

  @Mixin TimeoutOption timeout = new TimeoutOption();

  @Mixin OutputOption output = new OutputOption();

  @Override
  ExitStatus run(Invocation io) throws IOException {
    io.stopAfter(timeout.time);
    TracedProcess subject =
        TracedProcess.of(source.loadOpen(io), encoding.encoding, encoding.order, Lts.PI);
    OutputFile file = output.target();
    if (file != null) {
      file.check();
    }
    Effort effort = StateSettings.effort(io.settings(), StateSettings.CHECK);
    ProgressLine progress = new ProgressLine(io, true);
    StateGraph graph;
    try {
      graph =
          progress.during(
              effort::states,
              () ->
                  StateExport.of(
                      subject.system(),
                      ground,
                      minimisation,
                      effort,
                      doubt -> progress.note("note: " + doubt)));
    } catch (Undecided limit) {
      throw new CommandFailure(
          ExitStatus.LIMIT, "lampi states: nothing is written. " + limit.getMessage());
    }
    boolean isAut = format == null ? cadp || output.endsWith(".aut") : format == Format.AUT;
    io.write(file, out -> out.write(isAut ? graph.aut(cadp ? "i" : StateGraph.TAU) : graph.dot()));
    io.err()
        .println(
            Phrases.largeCount(graph.states(), "state")
                + ", "
                + Phrases.largeCount(graph.edges().size(), "transition"));
    return ExitStatus.DONE;
  }
}
