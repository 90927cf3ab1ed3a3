package lampi;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import lampi.check.Comparison;
import lampi.check.Question;
import lampi.checker.TermRelation;
import lampi.run.Execution;
import lampi.run.Runners;
import lampi.run.SeededPlay;
import lampi.run.SharedRunner;
import lampi.runtime.session.Runner;
import lampi.settings.SettingsReader;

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
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    OutputStream out = Objects.requireNonNullElse(options.stream(), kept);
    Execution execution = new Execution(program.loaded(), options.plan(settings), runner, out);
    Run run = new Run(execution);
    tasks.start(
        run, () -> new Result(execution.run(), kept.toString(UTF_8)), t -> execution.stop());
    return run;
  }

  /**
   * Starts to decide whether two programs are related: λ-terms by their Eager Trees, and processes
   * by their traces. The limits are the settings under {@code lampi.check}. Cancelling stops it.
   */
  public CompletableFuture<Verdict> check(Program left, Program right, Relation relation) {
    CompletableFuture<Verdict> verdict = new CompletableFuture<>();
    tasks.start(
        verdict,
        () -> {
          var question = Question.of(TermRelation.valueOf(relation.name()), settings);
          return new Verdict(new Comparison(left.loaded(), right.loaded(), question).verdict());
        },
        Thread::interrupt);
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
