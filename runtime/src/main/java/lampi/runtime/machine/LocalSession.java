package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import lampi.calculus.text.HeapMonitor;
import lampi.calculus.trace.Step;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Instruction;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.PendingOffers;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.Statistics;
import lampi.runtime.session.Value;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** The session of a run in this JVM. On a cluster it is on the node that holds the public names. */
public final class LocalSession implements Session {
  /**
   * How often a waiting session looks at the heap. It does not poll for the end of the run, which
   * wakes it.
   */
  private static final long HEAP_CHECK_MILLIS = 50;

  private final RunState state;
  private final ContextNames names;
  private final RemoteNodes remoteNodes;

  // Guarded by the run state.
  private final List<Work> pending = new ArrayList<>();
  private boolean settling;

  public LocalSession(
      RunState state,
      Function<RunState, RunEngine> engines,
      RemoteNodes remoteNodes,
      Observer observer) {
    this.state = state;
    this.names = state.names;
    this.remoteNodes = remoteNodes;
    Reporter reporter = new Reporter(observer);
    state.listen(reporter::received);
    state.connect(engines, remoteNodes, reporter);
  }

  @Override
  public Port free(String text) {
    return names.port(names.free(text));
  }

  @Override
  public Port fresh() {
    return names.port(names.fresh());
  }

  @Override
  public void send(Port channel, List<Value> values) {
    submit(Offer.fromContext(channel.name(), ContextNames.inward(values)));
  }

  @Override
  public void take(Port channel, int output) {
    submit(new ContextMove((Channel) channel.name(), output, null));
  }

  @Override
  public void give(Port channel, int input, List<Value> values) {
    submit(new ContextMove((Channel) channel.name(), input, ContextNames.inward(values)));
  }

  /** Adds work that {@link #abandon} does not drop before it has had its turn. */
  public void submit(Work work) {
    synchronized (state) {
      if (settling) {
        state.submit(List.of(work));
      } else {
        pending.add(work);
      }
    }
  }

  @Override
  public Outcome settle(long steps) {
    try {
      begin(steps);
      while (!awaitStandstill()) {
        remoteNodes.maintain();
        if (HeapMonitor.isFull()) {
          state.end(new Outcome.OutOfMemory());
        }
      }
      return outcome();
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      return new Outcome.Cancelled();
    } catch (OutOfMemoryError e) {
      state.fail(e);
      return new Outcome.OutOfMemory();
    }
  }

  private void begin(long steps) {
    state.allow(steps);
    remoteNodes.resume();
    synchronized (state) {
      state.clearWentWrong();
      settling = true;
      state.submit(List.copyOf(pending));
      pending.clear();
      state.resume();
    }
  }

  /** Waits a moment, and says whether nothing more will move. If so, the run is paused. */
  private boolean awaitStandstill() throws InterruptedException {
    synchronized (state) {
      if (!isStill()) {
        state.wait(HEAP_CHECK_MILLIS);
        if (!isStill()) {
          return false;
        }
      }
      settling = false;
      state.pause();
      return true;
    }
  }

  private boolean isStill() {
    state.review();
    if (state.isOver()) {
      return true;
    }
    if (!state.isAtRest()) {
      return false;
    }
    return state.ending() != null
        || state.budget() <= 0
        || !(remoteNodes.isBusy() || takeLeftovers());
  }

  private boolean takeLeftovers() {
    Channel channel = leftovers();
    if (channel != null) {
      state.deduct(1);
      state.submit(List.of(new ContextMove(channel, ContextMove.ALL, null)));
    }
    return channel != null;
  }

  /** A free name on which the process has inputs, with outputs that it has left to the context. */
  private @Nullable Channel leftovers() {
    if (state.options.context() != SessionOptions.Context.PLAYING) {
      for (String text : state.executable.freeInputs()) {
        Channel channel = names.free(text);
        for (Offer offer = channel.first(); offer != null; offer = channel.after(offer)) {
          if (offer.isOutput() && !offer.place.isContext() && !offer.isWithdrawn()) {
            return channel;
          }
        }
      }
    }
    return null;
  }

  private Outcome outcome() {
    RemoteNodes.HaltReport others = (state.isOver() ? RemoteNodes.NONE : remoteNodes).halt();
    Throwable crash = state.crash();
    if (crash instanceof Error error) {
      throw error;
    } else if (crash != null) {
      throw crash instanceof RuntimeException thrown ? thrown : new IllegalStateException(crash);
    }
    Outcome ending = state.ending();
    if (ending != null) {
      return ending;
    }
    if (state.hasParked() || others.unfinished() || leftovers() != null) {
      return new Outcome.OutOfSteps();
    }
    Map<Integer, Long> stuck = new TreeMap<>(others.stuck());
    state.stuck().forEach((place, threads) -> stuck.merge(place, threads, Long::sum));
    return new Outcome.Quiescent(WaitingReport.of(stuck, state.executable.places()));
  }

  @Override
  public void abandon() {
    state.dropParked();
    remoteNodes.abandon();
  }

  @Override
  public Port follow(Port name) {
    Set<Object> seen = new HashSet<>();
    Object current = name.name();
    while (current instanceof Channel channel && seen.add(channel)) {
      List<Offer> offers = Offer.withoutWithdrawn(remoteNodes.waitingAt(channel));
      if (offers.size() == 1 && offers.get(0).next instanceof Closure body) {
        int target = body.entry.routine().body().linkCapture();
        current = target == Instruction.NONE ? current : requireNonNull(body.get(target));
      }
    }
    return names.port(current);
  }

  @Override
  public PendingOffers inspect(Port name) {
    Channel channel = (Channel) name.name();
    List<Message> outputs = new ArrayList<>();
    List<PendingOffers.Input> inputs = new ArrayList<>();
    for (Offer offer : Offer.withoutWithdrawn(remoteNodes.waitingAt(channel))) {
      if (offer.isOutput()) {
        outputs.add(message(offer));
      } else {
        inputs.add(new PendingOffers.Input(offer.arity(), offer.place.span()));
      }
    }
    return new PendingOffers(outputs, inputs, remoteNodes.name(channel.node()));
  }

  private Message message(Offer output) {
    Channel channel = (Channel) output.subject();
    List<Value> values = names.outward(requireNonNull(output.message));
    return new Message(
        names.port(channel), values, output.place.span(), remoteNodes.name(channel.node()));
  }

  @Override
  public Statistics statistics() {
    long steps = state.communications();
    Map<String, Long> byNode = Map.of(remoteNodes.name(Channel.HERE), steps);
    return new Statistics(steps, byNode, state.engine().counters());
  }

  @Override
  public void close() {
    state.end(new Outcome.Cancelled());
    state.engine().close();
  }

  /** Tells the observer one thing at a time, and numbers the steps in that order. */
  private final class Reporter implements Tracer {
    private final Observer observer;
    private long steps;

    Reporter(Observer observer) {
      this.observer = observer;
    }

    synchronized void received(Offer output) {
      if (!state.isOver()) {
        observer.received(message(output));
      }
    }

    @Override
    public synchronized long stepped(Step it) {
      steps++;
      if (!state.isOver()) {
        observer.stepped(
            new Step(
                steps,
                it.channel(),
                it.values(),
                it.sender(),
                it.receiver(),
                it.node(),
                it.worker()));
      }
      return steps;
    }
  }
}
