package lampi.runtime.spread;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import lampi.calculus.trace.Step;
import lampi.runtime.machine.Engine;
import lampi.runtime.machine.Run;
import lampi.runtime.machine.Site;
import lampi.runtime.mesh.Malformed;
import lampi.runtime.mesh.Reader;
import lampi.runtime.mesh.Writer;
import lampi.runtime.routine.Fiber;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.threads.RoomyThread;
import lampi.runtime.value.Work;

/** The run's real session, which does as the client's proxy says. */
final class Root implements Observer {
  private final Cohort cohort;
  private final Site site;
  private final Peers peers;
  private final Run run;
  private final RootPorts ports;

  /** The session's thread, for the calls that wait. */
  private final ExecutorService driver =
      Executors.newSingleThreadExecutor(RoomyThread.named("lampi-root"));

  private volatile boolean settling;
  private int ticks;

  Root(Cohort cohort, Function<Site, Engine> engines) {
    this.cohort = cohort;
    site = cohort.site;
    peers = cohort.peers;
    run = new Run(site, engines, cohort, this);
    ports = new RootPorts(cohort.fields, run, site.image.free());
  }

  /** Starts the program, from a checkpoint unless that is empty. */
  void begin(byte[] checkpoint) {
    List<? extends Work> work = site.main();
    if (cohort instanceof Lending lending
        && site.image.free().size() == 1
        && work.size() == 1
        && work.get(0) instanceof Fiber whole) {
      List<Fiber> fibers =
          checkpoint.length == 0
              ? List.of(whole)
              : GraphReader.fibers(checkpoint, site.image.library().routines());
      fibers.get(0).destination = whole.destination;
      lending.safeguard(fibers.get(0));
      work = fibers;
    }
    work.forEach(run::post);
  }

  void receive(Kind kind, Reader in) {
    switch (kind) {
      case SEND -> run.send(ports.port(in), ports.values(in));
      case TAKE -> run.take(ports.port(in), in.integer());
      case GIVE -> run.give(ports.port(in), in.integer(), ports.values(in));
      case RELEASE ->
          in.list(() -> Map.entry(in.count(), in.count()))
              .forEach(it -> ports.release(it.getKey(), it.getValue()));
      case SETTLE -> {
        long steps = in.count();
        answer(() -> settle(steps));
      }
      case ABANDON ->
          answer(
              () -> {
                run.abandon();
                return Kind.ANSWER.message();
              });
      case FOLLOW -> {
        Port name = ports.port(in);
        answer(() -> ports.write(run.follow(name), Kind.ANSWER.message()));
      }
      case INSPECT -> {
        Port name = ports.port(in);
        answer(() -> ports.write(run.inspect(name), Kind.ANSWER.message()));
      }
      default -> throw new Malformed(kind + " is not for the root");
    }
  }

  private void answer(Supplier<Writer> call) {
    driver.execute(
        () -> {
          try {
            peers.toClient(call.get());
          } catch (OutOfMemoryError e) {
            site.fail(e);
            peers.toClient(settled(new Outcome.OutOfMemory()));
          } catch (RuntimeException | Error e) {
            peers.threw(e);
          }
        });
  }

  private Writer settle(long steps) {
    settling = true;
    Outcome outcome = run.settle(steps);
    settling = false;
    sendFigures();
    return settled(outcome);
  }

  private Writer settled(Outcome outcome) {
    Writer out = Kind.SETTLED.message().number(Math.max(0, site.budget()));
    cohort.fields.write(outcome, out);
    return out;
  }

  void tick() {
    if (settling && ++ticks % Cohort.TICKS_PER_PROGRESS == 0) {
      sendFigures();
    }
  }

  /** With the lock, so that older figures cannot overtake newer ones. */
  private void sendFigures() {
    synchronized (site) {
      Writer out = Kind.FIGURES.message();
      peers.toClient(out.list(cohort.allFigures(), it -> it.write(out)));
    }
  }

  @Override
  public void received(Message message) {
    peers.awaitRoom();
    peers.toClient(ports.write(message, Kind.RECEIVED.message()));
  }

  @Override
  public void stepped(Step step) {
    peers.awaitRoom();
    Writer out = Kind.STEPPED.message();
    cohort.fields.write(step, out);
    peers.toClient(out);
  }

  void close() {
    driver.shutdown();
  }
}
