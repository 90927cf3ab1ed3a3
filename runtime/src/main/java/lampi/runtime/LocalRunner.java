package lampi.runtime;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import lampi.calculus.syntax.PiProgram;
import lampi.compiler.Fidelity;
import lampi.compiler.Pass;
import lampi.runtime.actors.ActorEngine;
import lampi.runtime.assembler.Executable;
import lampi.runtime.bytecode.RoutineClassLoader;
import lampi.runtime.fused.FusedEngine;
import lampi.runtime.machine.LocalSession;
import lampi.runtime.machine.RunEngine;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.RoutineTable;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import org.slf4j.LoggerFactory;

/** Runs processes on an actor system in this JVM. */
public final class LocalRunner implements Runner {
  /** Several runners may share an actor system, so runs are numbered across all of them. */
  private static final AtomicLong LAST_RUN = new AtomicLong();

  private final ActorSystem<?> system;
  private final boolean ownsSystem;
  private final List<Pass> passes;
  private final long compileAfter;
  private final Duration shareAfter;

  private final ExecutableCache executables = new ExecutableCache(this::compile);

  private LocalRunner(ActorSystem<?> system, boolean ownsSystem, List<Pass> passes) {
    this.passes = passes;
    this.system = system;
    this.ownsSystem = ownsSystem;
    compileAfter = system.settings().config().getLong("lampi.runtime.compile-after");
    shareAfter = system.settings().config().getDuration("lampi.runtime.share-after");
  }

  /** A runner with an actor system of its own. What the settings leave out has its default. */
  public static LocalRunner start(Config settings) {
    // Akka's threads would race to start the logging, which SLF4J then complains of.
    LoggerFactory.getILoggerFactory();
    Config all =
        settings.withFallback(ConfigFactory.defaultReference(LocalRunner.class.getClassLoader()));
    Config own = all.getConfig("lampi.runtime.own-system").withFallback(all);
    return new LocalRunner(
        ActorSystem.create(Behaviors.empty(), "lampi", own), true, List.of(Pass.values()));
  }

  /** A runner on the caller's actor system, which it leaves running. */
  public static LocalRunner on(ActorSystem<?> system) {
    return new LocalRunner(system, false, List.of(Pass.values()));
  }

  /** A runner on the same actor system that leaves out these passes, as tests need. */
  public LocalRunner without(Pass... omitted) {
    List<Pass> rest = new ArrayList<>(passes);
    rest.removeAll(List.of(omitted));
    return new LocalRunner(system, false, rest);
  }

  @Override
  public Session start(PiProgram program, SessionOptions options, Observer observer) {
    RunState state = new RunState(executables.get(program, options.fidelity()), options);
    LocalSession run = new LocalSession(state, this::engine, observer);
    run.submit(state.main());
    return run;
  }

  public Executable compile(PiProgram program, Fidelity fidelity) {
    return Executable.of(
        program, fidelity, passes, () -> new RoutineTable(compileAfter, RoutineClassLoader::new));
  }

  /** The engine that the run state's options ask for. */
  public RunEngine engine(RunState state) {
    String name = "lampi-run-" + LAST_RUN.incrementAndGet();
    return switch (state.options.engine()) {
      case FUSED -> new FusedEngine(state, system, name, shareAfter);
      case ACTORS -> new ActorEngine(state, system, name);
    };
  }

  @Override
  public void close() {
    if (ownsSystem) {
      system.terminate();
    }
  }
}
