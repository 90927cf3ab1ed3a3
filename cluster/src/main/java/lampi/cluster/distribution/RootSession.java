package lampi.cluster.distribution;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Step;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageTooLarge;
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

/**
 * The session on the root node. It carries out the requests of the client's {@link SessionProxy}.
 */
final class RootSession implements Observer {
  private final NodeCoordination coordination;
  private final RunState runState;
  private final Peers peers;
  private final LocalSession run;
  private final RootPorts ports;

  /** The thread for session calls that block, so that the part can go on receiving messages. */
  private final ExecutorService driver =
      Executors.newSingleThreadExecutor(LargeStackThread.named("lampi-root"));

  private volatile boolean settling;
  private int ticks;

  RootSession(NodeCoordination coordination, Function<RunState, RunEngine> engines) {
    this.coordination = coordination;
    runState = coordination.runState;
    peers = coordination.peers;
    run = new LocalSession(runState, engines, coordination, this);
    ports = new RootPorts(coordination.fields, run, runState.executable.free());
  }

  /** Starts the program, from a checkpoint unless that is empty. */
  void begin(byte[] checkpoint) {
    Work main = runState.main();
    if (coordination instanceof WorkStealing stealing
        && runState.executable.free().size() == 1
        && main instanceof Fiber whole) {
      List<Fiber> fibers =
          checkpoint.length == 0
              ? List.of(whole)
              : GraphReader.fibers(checkpoint, runState.executable.routines().all());
      fibers.get(0).destination = whole.destination;
      stealing.enableCheckpoints(fibers.get(0));
      fibers.forEach(run::submit);
    } else {
      run.submit(main);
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
          } catch (MessageTooLarge e) {
            coordination.refuse(e, Span.NONE);
            peers.toClient(settled(new Outcome.Wrong(String.valueOf(e.getMessage()), Span.NONE)));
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
    sendStatistics();
    return settled(outcome);
  }

  private MessageWriter settled(Outcome outcome) {
    MessageWriter out = MessageKind.SETTLED.message().number(Math.max(0, runState.budget()));
    coordination.fields.write(outcome, out);
    return out;
  }

  void tick() {
    if (settling && ++ticks % NodeCoordination.TICKS_PER_PROGRESS == 0) {
      sendStatistics();
    }
  }

  /** Sends the statistics while holding the lock, so that older ones cannot overtake newer ones. */
  private void sendStatistics() {
    synchronized (runState) {
      MessageWriter out = MessageKind.STATISTICS.message();
      peers.toClient(out.list(coordination.allStatistics(), it -> it.write(out)));
    }
  }

  @Override
  public void received(Message message) {
    peers.awaitRoom();
    try {
      peers.toClient(ports.write(message, MessageKind.RECEIVED.message()));
    } catch (MessageTooLarge e) {
      coordination.refuse(e, message.span());
    }
  }

  @Override
  public void stepped(Step step) {
    peers.awaitRoom();
    MessageWriter out = MessageKind.STEPPED.message();
    try {
      coordination.fields.write(step, out);
      peers.toClient(out);
    } catch (MessageTooLarge e) {
      coordination.refuse(e, step.sender() == null ? Span.NONE : step.sender().span());
    }
  }

  void close() {
    driver.shutdown();
  }
}
