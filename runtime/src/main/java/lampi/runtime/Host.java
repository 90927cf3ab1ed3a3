package lampi.runtime;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicLong;
import lampi.calculus.syntax.Program;
import lampi.runtime.actors.ActorEngine;
import lampi.runtime.bytecode.Loader;
import lampi.runtime.code.Compiler;
import lampi.runtime.code.Compiler.Fidelity;
import lampi.runtime.code.Image;
import lampi.runtime.fused.Crew;
import lampi.runtime.machine.Engine;
import lampi.runtime.machine.Neighbours;
import lampi.runtime.machine.Run;
import lampi.runtime.machine.Site;
import lampi.runtime.routine.Library;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Options;
import lampi.runtime.session.Runner;
import lampi.runtime.session.Session;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs processes on an actor system in this JVM. */
public final class Host implements Runner {
  /** Several hosts may share an actor system, so runs are numbered across all of them. */
  private static final AtomicLong LAST_RUN = new AtomicLong();

  private record Compiled(WeakReference<Program> program, Fidelity fidelity, Image image) {}

  private final ActorSystem<?> system;
  private final boolean ownsSystem;
  private final Compiler compiler;

  /** A program that is run again finds its code warm. */
  private volatile @Nullable Compiled latest;

  private Host(ActorSystem<?> system, boolean ownsSystem) {
    this.system = system;
    this.ownsSystem = ownsSystem;
    long compileAfter = system.settings().config().getLong("lampi.runtime.compile-after");
    compiler = new Compiler(() -> new Library(compileAfter, Loader::new));
  }

  /** A host with an actor system of its own. What the settings leave out has its default. */
  public static Host start(Config settings) {
    // Akka's threads would race to start the logging, which SLF4J then complains of.
    LoggerFactory.getILoggerFactory();
    Config all = settings.withFallback(ConfigFactory.defaultReference(Host.class.getClassLoader()));
    Config own = all.getConfig("lampi.runtime.own-system").withFallback(all);
    return new Host(ActorSystem.create(Behaviors.empty(), "lampi", own), true);
  }

  /** A host on the caller's actor system, which it leaves running. */
  public static Host on(ActorSystem<?> system) {
    return new Host(system, false);
  }

  @Override
  public Session start(Program program, Options options, Observer observer) {
    Site site = new Site(image(program, Fidelity.of(options)), options);
    Run run = new Run(site, this::engine, Neighbours.NONE, observer);
    site.main().forEach(run::post);
    return run;
  }

  private Image image(Program program, Fidelity fidelity) {
    Compiled known = latest;
    if (known == null || !known.program().refersTo(program) || known.fidelity() != fidelity) {
      known = new Compiled(new WeakReference<>(program), fidelity, compile(program, fidelity));
      latest = known;
    }
    return known.image();
  }

  public Image compile(Program program, Fidelity fidelity) {
    return compiler.compile(program, fidelity);
  }

  /** The engine that the site's options ask for. */
  public Engine engine(Site site) {
    String name = "lampi-run-" + LAST_RUN.incrementAndGet();
    return switch (site.options.engine()) {
      case FUSED -> new Crew(site, system, name);
      case ACTORS -> new ActorEngine(site, system, name);
    };
  }

  @Override
  public void close() {
    if (ownsSystem) {
      system.terminate();
    }
  }
}
