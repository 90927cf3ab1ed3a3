package lampi.cluster.distribution;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import lampi.calculus.trace.Step;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.LocalSession;
import lampi.runtime.machine.RunEngine;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.Fiber;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.threads.LargeStackThread;
import lampi.runtime.value.Work;

/** The run's real session, which does as the client's proxy says. */
final class RootSession implements Observer {
  private final NodeCoordination cohort;
  private final RunState runState;
  private final Peers peers;
  private final LocalSession run;
  private final RootPorts ports;

  /** The session's thread, for the calls that wait. */
  private final ExecutorService driver =
      Executors.newSingleThreadExecutor(LargeStackThread.named("lampi-root"));

  private volatile boolean settling;
  private int ticks;

  RootSession(NodeCoordination cohort, Function<RunState, RunEngine> engines) {
    this.cohort = cohort;
    runState = cohort.runState;
    peers = cohort.peers;
    run = new LocalSession(runState, engines, cohort, this);
    ports = new RootPorts(cohort.fields, run, runState.executable.free());
  }

  /** Starts the program, from a checkpoint unless that is empty. */
  void begin(byte[] checkpoint) {
    Work main = runState.main();
    if (cohort instanceof WorkStealing stealing
        && runState.executable.free().size() == 1
        && main instanceof Fiber whole) {
      List<Fiber> fibers =
          checkpoint.length == 0
              ? List.of(whole)
              : GraphReader.fibers(checkpoint, runState.executable.routines().all());
      fibers.get(0).destination = whole.destination;
      stealing.safeguard(fibers.get(0));
      fibers.forEach(run::post);
    } else {
      run.post(main);
    }
  }

  void receive(MessageKind kind, MessageReader in) {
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
                return MessageKind.ANSWER.message();
              });
      case FOLLOW -> {
        Port name = ports.port(in);
        answer(() -> ports.write(run.follow(name), MessageKind.ANSWER.message()));
      }
      case INSPECT -> {
        Port name = ports.port(in);
        answer(() -> ports.write(run.inspect(name), MessageKind.ANSWER.message()));
      }
      default -> throw new MalformedMessage(kind + " is not for the root");
    }
  }

  private void answer(Supplier<MessageWriter> call) {
    driver.execute(
        () -> {
          try {
            peers.toClient(call.get());
          } catch (OutOfMemoryError e) {
            runState.fail(e);
            peers.toClient(settled(new Outcome.OutOfMemory()));
          } catch (RuntimeException | Error e) {
            peers.threw(e);
          }
        });
  }

  private MessageWriter settle(long steps) {
    settling = true;
    Outcome outcome = run.settle(steps);
    settling = false;
    sendFigures();
    return settled(outcome);
  }

  private MessageWriter settled(Outcome outcome) {
    MessageWriter out = MessageKind.SETTLED.message().number(Math.max(0, runState.budget()));
    cohort.fields.write(outcome, out);
    return out;
  }

  void tick() {
    if (settling && ++ticks % NodeCoordination.TICKS_PER_PROGRESS == 0) {
      sendFigures();
    }
  }

  /** With the lock, so that older figures cannot overtake newer ones. */
  private void sendFigures() {
    synchronized (runState) {
      MessageWriter out = MessageKind.FIGURES.message();
      peers.toClient(out.list(cohort.allFigures(), it -> it.write(out)));
    }
  }

  @Override
  public void received(Message message) {
    peers.awaitRoom();
    peers.toClient(ports.write(message, MessageKind.RECEIVED.message()));
  }

  @Override
  public void stepped(Step step) {
    peers.awaitRoom();
    MessageWriter out = MessageKind.STEPPED.message();
    cohort.fields.write(step, out);
    peers.toClient(out);
  }

  void close() {
    driver.shutdown();
  }
}
