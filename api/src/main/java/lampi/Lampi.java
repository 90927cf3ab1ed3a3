package lampi;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import lampi.context.QueueFeed;
import lampi.load.LoadedProgram;
import lampi.run.CheckRun;
import lampi.run.Execution;
import lampi.run.OutputPublisher;
import lampi.run.RunPlan;
import lampi.run.Runners;
import lampi.run.SeededPlay;
import lampi.run.SessionPool;
import lampi.run.SharedRunner;
import lampi.run.VerifyRun;
import lampi.runtime.session.Runner;
import lampi.settings.SettingsReader;
import org.jspecify.annotations.Nullable;

/**
 * Runs, traces and compares programs, any number at a time and from any thread. Its actors start
 * when they are first needed, and stop at {@link #close}.
 */
public final class Lampi implements AutoCloseable {
  private final Config settings;
  private final SharedRunner runner;
  private final Tasks tasks = new Tasks();

  private Lampi(Config settings, Supplier<Runner> opener) {
    this(settings, new SharedRunner(opener));
  }

  private Lampi(Config settings, SharedRunner runner) {
    this.settings = settings;
    this.runner = runner;
  }

  /** Internal, and may change. The REPL uses this to keep one runner while its settings change. */
  public static Lampi internal(Config settings, SharedRunner runner) {
    return new Lampi(settings, runner);
  }

  /** Creates an instance with the application's standard configuration and its own actor system. */
  public static Lampi create() {
    return create(ConfigFactory.load());
  }

  /**
   * Creates an instance whose settings override the defaults. They may name a cluster to run on
   * ({@code lampi.cluster-file}), or nodes to start ({@code lampi.nodes}). An unknown key under
   * {@code lampi} throws {@link InputException}.
   */
  public static Lampi create(Config settings) {
    Config whole = InputException.guard(() -> SettingsReader.ofApplication(settings));
    return new Lampi(whole, () -> Runners.open(whole));
  }

  /**
   * Creates an instance that uses the caller's actor system and its configuration. Closing the
   * instance leaves the system running.
   */
  public static Lampi on(ActorSystem<?> system) {
    Config whole =
        InputException.guard(() -> SettingsReader.ofApplication(system.settings().config()));
    return new Lampi(whole, () -> Runners.on(system));
  }

  /** Creates an instance that starts so many node JVMs on this machine, and runs on them. */
  public static Lampi onNodes(int nodes) {
    return create(SettingsReader.with(ConfigFactory.load(), "lampi.nodes", String.valueOf(nodes)));
  }

  /** Creates an instance that runs on the standing cluster that a client configuration names. */
  public static Lampi onCluster(Path file) {
    return create(SettingsReader.with(ConfigFactory.load(), "lampi.cluster-file", file.toString()));
  }

  /** Begins to start the actors now, so that the first run has less to wait for. */
  public void warmUp() {
    runner.begin();
  }

  /** Starts a run as the settings say. */
  public Run run(Program program) {
    return run(program, RunOptions.create());
  }

  /** Starts a run. */
  public Run run(Program program, RunOptions options) {
    return run(program, options.plan(settings), options.stream(), () -> {});
  }

  /** When the run is to stop, {@code release} lets go of a process that is being held back. */
  private Run run(Program program, RunPlan plan, @Nullable OutputStream stream, Runnable release) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    OutputStream out = Objects.requireNonNullElse(stream, kept);
    Execution execution = new Execution(program.loaded(), plan, runner, out);
    Run run = new Run(execution);
    tasks.start(
        run,
        () -> new Result(execution.run(), kept.toString(UTF_8)),
        thread -> {
          execution.stop();
          release.run();
        });
    return run;
  }

  /** Starts a π process to talk to, as the settings say. */
  public RunningProcess start(Program process) {
    return start(process, RunOptions.create());
  }

  /**
   * Starts a π process to talk to. The options may choose the engine, the workers, limits, a dump,
   * a listener for notes, and Java functions.
   *
   * @throws IllegalArgumentException for a λ-program, or for options about input and output
   */
  public RunningProcess start(Program process, RunOptions options) {
    if (!(process.loaded() instanceof LoadedProgram.Pi pi)) {
      throw new IllegalArgumentException(
          "only a π process can be started; run or load a λ-program");
    }
    options.refuseStreams("a running process");
    QueueFeed feed = new QueueFeed(pi.process());
    OutputPublisher<ProcessOutput> outputs = new OutputPublisher<>();
    RunPlan plan =
        options.plan(
            settings, same -> feed, message -> outputs.publish(new ProcessOutput(message)));
    return new RunningProcess(run(process, plan, null, outputs::release), feed, outputs);
  }

  /** Loads definitions as the settings say. */
  public LoadedFunctions load(Definitions definitions) {
    return load(definitions, RunOptions.create());
  }

  /**
   * Compiles definitions once, so that they can be called many times. It returns when they are
   * ready. The options may choose the encoding, the order, the engine, the workers, a listener for
   * notes, Java functions, and the limits of each call.
   *
   * @throws InputException if a free variable is not offered as a Java function
   * @throws RunException if evaluating a definition goes wrong or reaches a limit
   * @throws IllegalArgumentException for options about input, output or a dump
   */
  public LoadedFunctions load(Definitions definitions, RunOptions options) {
    tasks.requireOpen();
    options.refuseStreams("a call");
    RunPlan plan = options.plan(settings);
    if (plan.trace() != null) {
      throw new IllegalArgumentException("calls leave no dump; trace a run with arguments");
    }
    return InputException.guard(
        () -> {
          SessionPool.CallLimits limits = SessionPool.CallLimits.of(plan);
          SessionPool pool = new SessionPool(definitions.table().program(), plan, runner);
          return new LoadedFunctions(definitions.table(), pool, limits, tasks.adopt(pool))
              .prepared();
        });
  }

  /**
   * Starts to decide whether two programs are related. The limits are the settings under {@code
   * lampi.check}. Cancelling stops it.
   */
  public CompletableFuture<Verdict> check(Program left, Program right, Relation relation) {
    return check(left, right, CheckOptions.create().relation(relation));
  }

  /** The same with all the options of {@code lampi check}. */
  public CompletableFuture<Verdict> check(Program left, Program right, CheckOptions options) {
    CheckRun check = new CheckRun(left.loaded(), right.loaded(), runner);
    CompletableFuture<Verdict> verdict = new CompletableFuture<>();
    tasks.start(verdict, () -> new Verdict(check.run(options.plan(settings))), t -> check.stop());
    return verdict;
  }

  /** Starts to decide whether every schedule of a run ends well, as the settings say. */
  public CompletableFuture<Verdict> verify(Program program) {
    return verify(program, CheckOptions.create());
  }

  /**
   * Starts to decide whether every schedule of a run ends well. The answer is no if one ends stuck
   * or goes wrong. The options may choose the encoding, the order, the limits, a witness and a
   * confirmation. Cancelling stops it.
   */
  public CompletableFuture<Verdict> verify(Program program, CheckOptions options) {
    VerifyRun run = new VerifyRun(program.loaded(), runner);
    CompletableFuture<Verdict> verdict = new CompletableFuture<>();
    tasks.start(verdict, () -> new Verdict(run.run(options.plan(settings))), t -> run.stop());
    return verdict;
  }

  /**
   * Plays the context against the running process, and gives the visible actions as {@code lampi
   * trace record} prints them. There are fewer than {@code length} if no more is possible. A seed
   * always gives the same trace. The options may choose the encoding, the order, the engine, the
   * workers and a file for the dump. Cancelling the future stops the process. It fails if the
   * cluster does, with a message that names the node.
   */
  public CompletableFuture<List<String>> trace(
      Program program, long seed, int length, RunOptions options) {
    SeededPlay play = new SeededPlay(program.loaded(), options.plan(settings), seed, length);
    CompletableFuture<List<String>> trace = new CompletableFuture<>();
    tasks.start(trace, () -> play.trace(runner), Thread::interrupt);
    return trace;
  }

  /** Stops whatever is under way, waits for that, and stops the actors. */
  @Override
  public void close() {
    tasks.close();
    runner.close();
  }
}
