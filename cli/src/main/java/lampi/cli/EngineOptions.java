package lampi.cli;

import java.time.Duration;
import lampi.run.Runners;
import lampi.runtime.session.Runner;
import lampi.runtime.session.SessionOptions;
import picocli.CommandLine.Option;

/** Where and how processes run. */
final class EngineOptions {
  @Option(names = "--engine", paramLabel = "ENGINE", description = "fused or actors.")
  @Setting("lampi.engine")
  SessionOptions.Engine engine = SessionOptions.Engine.FUSED;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Worker actors on each node. Default: one for each core.")
  @Setting("lampi.workers")
  int workers;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "Start this many node JVMs on this machine, and run on them.")
  @Setting("lampi.nodes")
  int nodes;

  @Option(
      names = "--cluster",
      paramLabel = "FILE",
      description = "Run on the standing cluster that this client configuration names.")
  @Setting("lampi.cluster-file")
  String cluster = "";

  /** Opens the runner, and has the invocation close it when the command ends. */
  Runner runner(Invocation io) {
    prepare(io);
    Runner runner = Runners.open(io.settings());
    closeAtEnd(io, runner::close);
    return runner;
  }

  /** Leaves time after Ctrl-C to finish a trace and to stop nodes. */
  static void prepare(Invocation io) {
    io.graceOnInterrupt(Duration.ofSeconds(Runners.isLocal(io.settings()) ? 3 : 10));
  }

  /**
   * Closes a runner when the command ends. That is skipped if the actors are local and the JVM is
   * about to end, since it would only cost time.
   */
  static void closeAtEnd(Invocation io, Runnable close) {
    if (!io.ownsJvm() || !Runners.isLocal(io.settings())) {
      io.atEnd(close);
    }
  }
}
