package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import lampi.calculus.text.HeapMonitor;
import lampi.calculus.trace.Step;
import lampi.runtime.session.Director;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.PendingOffers;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.Statistics;
import lampi.runtime.session.Value;
import lampi.runtime.value.Work;

/** The session of a run in this JVM. */
public final class LocalSession implements Session {
  /**
   * How often a waiting session looks at the heap. It does not poll for the end of the run, which
   * wakes it.
   */
  private static final long HEAP_CHECK_MILLIS = 50;

  private final RunState state;
  private final ContextNames names;

  // Guarded by the run state.
  private final List<Work> pending = new ArrayList<>();
  private boolean settling;

  public LocalSession(RunState state, Function<RunState, RunEngine> engines, Observer observer) {
    this.state = state;
    this.names = state.names;

    Reporter reporter = new Reporter(observer);
    state.listen(reporter::received);
    state.connect(engines, RemoteNodes.NONE, reporter);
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

  @Override
  public Director director() {
    HeldOffers held = state.held;
    return held == null ? Session.super.director() : new LocalDirector(state, held, this::submit);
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
    return state.ending() != null || state.budget() <= 0 || !takeLeftovers();
  }

  private boolean takeLeftovers() {
    Work move = state.leftovers();
    if (move != null) {
      state.account(0, -1);
      state.submit(List.of(move));
    }
    return move != null;
  }

  private Outcome outcome() {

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
    if (state.readyCount() > 0 || state.leftovers() != null) {
      return new Outcome.OutOfSteps();
    }
    return new Outcome.Quiescent(WaitingReport.of(state.stuck(), state.executable.places()::get));
  }

  @Override
  public void abandon() {
    if (!state.isOver()) {
      state.removeReady(work -> true);
    }
  }

  @Override
  public Port follow(Port name) {
    Set<Object> seen = new HashSet<>();
    Object current = name.name();
    while (current instanceof Channel channel && seen.add(channel)) {
      current = Objects.requireNonNullElse(channel.linkTarget(), current);
    }
    return names.port(current);
  }

  @Override
  public PendingOffers inspect(Port name) {
    Channel channel = (Channel) name.name();
    List<Message> outputs = new ArrayList<>();
    List<PendingOffers.Input> inputs = new ArrayList<>();
    for (Offer offer : channel.waiting()) {
      if (offer.isOutput()) {
        outputs.add(message(offer));
      } else {
        inputs.add(new PendingOffers.Input(offer.arity(), offer.place.span()));
      }
    }
    return new PendingOffers(outputs, inputs, RemoteNodes.NONE.name());
  }

  private Message message(Offer output) {
    Channel channel = (Channel) output.subject();
    List<Value> values = names.outward(requireNonNull(output.message));
    return new Message(names.port(channel), values, output.place.span(), RemoteNodes.NONE.name());
  }

  @Override
  public Statistics statistics() {
    long steps = state.communications();
    Map<String, Long> byNode = Map.of(RemoteNodes.NONE.name(), steps);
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
