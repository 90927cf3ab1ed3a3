package lampi.cli;

import lampi.calculus.trace.Lts;
import lampi.context.DataAdapter;
import lampi.play.TracedProcess;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The process whose traces are wanted. */
final class SubjectOptions {
  @Mixin SourceOptions source = new SourceOptions();
  @Mixin EncodingOptions encoding = new EncodingOptions();

  @Option(
      names = "--lts",
      paramLabel = "SYSTEM",
      description =
          "The transition system: pi or local. Default: pi for internal, optimised and .pi files,"
              + " and otherwise local.")
  @Nullable Lts lts;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Drop a thread that makes more internal steps than this between two actions.")
  @Setting("lampi.trace.max-steps")
  long maxSteps;

  @Mixin TimeoutOption timeout = new TimeoutOption();

  TracedProcess load(Invocation io, @Nullable DataAdapter adapter) {
    io.stopAfter(timeout.time);
    return TracedProcess.of(source.loadOpen(io), encoding.encoding, encoding.order, lts, adapter);
  }

  long steps() {
    return SettingValues.orEndless(maxSteps);
  }

  /** Says that the limit has dropped a thread. */
  void noteCut(Invocation io) {
    io.err()
        .println(
            "the step limit cut a thread after "
                + maxSteps
                + " internal steps: unless it diverges, actions may be missing;"
                + " --max-steps raises the limit");
  }
}
