package lampi.cluster.distribution;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Step;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.protocol.Alarm;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageTooLarge;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.Transport;
import lampi.runtime.assembler.Executable;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RemoteNodes;
import lampi.runtime.machine.RunEngine;
import lampi.runtime.machine.RunState;
import lampi.runtime.machine.Tracer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.value.WentWrong;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * A run on one node, from one restore to the next.
 *
 * <p>Workers never touch the network. Whenever there is something to send or to read, the node
 * comes to rest for a moment, and one thread makes an <i>exchange</i>: it obeys the client, reads
 * and writes batches, and moves threads and channels. So the protocol is sequential, and sees a
 * heap that does not change. The run state's lock guards all of it.
 */
final class NodeRun implements RemoteNodes, Tracer {
  /** What all of a node's runs of one program share. */
  record Setup(
      Executable executable,
      SessionOptions options,
      boolean roundRobin,
      int saveLimit,
      FieldCodec fields,
      Function<RunState, RunEngine> engines) {}

  private record Arrival(int from, MessageKind kind, MessageReader in) {}

  /** A busy node works at least so long between exchanges, which makes its batches. */
  private static final long SHORTEST_STRETCH_NANOS = 200_000;

  private static final int WORKING_PER_EXCHANGING = 3;
  private static final long LONGEST_FOR_EXCHANGING_NANOS = 10_000_000;

  /** The same for each piece of work that the engine had to park, and must start again. */
  private static final long NANOS_PER_PARKED = 3_000;

  private static final long MOST_UNREAD_BYTES = 1 << 20;

  /** Between messages of other nodes, a node is idle so long before it tells the client. */
  private static final long STILL_AFTER_NANOS = 1_000_000;

  /** And so much longer for each node of the run, which bounds the client's load. */
  private static final long STILL_AFTER_PER_NODE = 100_000;

  final RunState state;
  final int generation;
  final NodeReporter reporter;

  private final Setup setup;
  private final Peers peers;
  private final NameDirectory directory;
  private final @Nullable RootContext context;
  private final WorkRouter router;
  private final DistributedCollector collector;
  private final BatchExchange batches;
  private final NamePlacement placement;
  private final Alarm alarm;
  private final boolean spreads;

  private final Outbox outbox = new Outbox();
  private final Deque<Arrival> inbox = new ArrayDeque<>();
  private long unreadBytes;

  private boolean isResumed;
  private boolean isSuspended;
  private boolean isBusy;
  private @Nullable Outcome tooLarge;
  private long lastExchange;
  private long nextExchange;
  private long lastActivity;

  NodeRun(Setup setup, Peers peers, int generation, int root) {
    this.setup = setup;
    this.peers = peers;
    this.generation = generation;
    Executable program = setup.executable();
    state = new RunState(program, setup.options());
    directory = new NameDirectory(state, peers.self, root, peers::newId);
    RootContext own = peers.self == root ? new RootContext(state, setup.fields(), peers) : null;
    context = own;
    router = new WorkRouter(directory, channel -> own != null && own.uses(channel));
    collector =
        new DistributedCollector(
            directory, router, () -> own == null ? List.of() : own.ports.all());
    reporter = new NodeReporter(directory, peers, setup.fields(), collector, own, generation);
    // A thunk changes, so it cannot be copied. One computation without branches is one thread.
    spreads = !program.hasThunks() && (program.result() == null || program.hasWorkToShare());
    boolean steals = spreads && !setup.roundRobin();
    batches = new BatchExchange(directory, peers, router, collector, reporter, steals);
    placement = new NamePlacement(peers, setup.roundRobin());
    alarm = new Alarm(peers.transport, state, state::interrupt);
  }

  /** Takes the saved states, or starts the program if this is the root of a run that is new. */
  void restore(Collection<List<byte[]>> states, IntUnaryOperator heirs, boolean isNew) {
    synchronized (state) {
      state.listen(this::received);
      state.connect(setup.engines(), this, this);
      states.forEach(pieces -> SnapshotReader.restore(pieces, directory, context, heirs));
      if (isNew && context != null) {
        state.park(state.main());
      }
      if (context != null || !states.isEmpty()) {
        reporter.changed();
      }
      reporter.countReceived(Transport.CLIENT);
      state.interrupt();
    }
  }

  /** Takes a message. It blocks while many are unread, which slows their senders down. */
  void receive(int from, MessageKind kind, MessageReader in) {
    synchronized (state) {
      if (kind == MessageKind.STEAL_REQUEST) {
        batches.requested(from);
      } else if (!state.isOver()) {
        inbox.add(new Arrival(from, kind, in));
        unreadBytes += in.length();
      }
      boolean mayWait = kind == MessageKind.BATCH || kind == MessageKind.STOLEN;
      exchangeAt(mayWait && unreadBytes < MOST_UNREAD_BYTES ? nextExchange : 0);
      try {
        while (unreadBytes >= MOST_UNREAD_BYTES && !state.isOver()) {
          state.wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void exchangeAt(long time) {
    long wait = time - peers.now();
    if (wait <= 0 || !isBusy) {
      state.interrupt();
    } else {
      alarm.within(wait);
    }
  }

  /** Holds the run's threads, or lets them go on. */
  void suspend(boolean suspended) {
    synchronized (state) {
      isSuspended = suspended;
      if (suspended) {
        reporter.saver.endChain();
      }
      state.interrupt();
    }
  }

  boolean hasUnread() {
    return !inbox.isEmpty();
  }

  @Override
  public String name() {
    return peers.name();
  }

  @Override
  public boolean placesEveryName() {
    return setup.roundRobin();
  }

  @Override
  public void place(Channel channel) {
    if (spreads) {
      placement.place(channel);
    }
  }

  @Override
  public void forward(Work work) {
    synchronized (state) {
      if (outbox.add(work, peers::now)) {
        exchangeAt(outbox.isFull() ? 0 : Math.max(nextExchange, outbox.due()));
      }
    }
  }

  @Override
  public List<Object> sharedRoots() {
    List<Object> roots = new ArrayList<>(directory.all());
    roots.addAll(outbox.offers());
    roots.addAll(context == null ? List.of() : context.ports.all());
    return roots;
  }

  private void received(Offer output) {
    synchronized (state) {
      reporter.add(requireNonNull(context).received(output));
    }
  }

  @Override
  public long stepped(Step step) {
    synchronized (state) {
      return reporter.stepped(step);
    }
  }

  @Override
  public void onRest() {
    try {
      if (!state.isOver()) {
        exchange();
      }
    } catch (MessageTooLarge | WentWrong e) {
      // What could not be sent is lost, so the run may not go on as after another wrong thread.
      tooLarge =
          new Outcome.Wrong(
              String.valueOf(e.getMessage()),
              e instanceof WentWrong wrong ? wrong.span() : Span.NONE);
      state.end(new Outcome.Cancelled());
    } catch (RuntimeException | VirtualMachineError e) {
      state.fail(e);
    }
    isBusy &= !state.isOver();
  }

  /**
   * Tells the client why the run is over here. After a full heap the node may never come to rest.
   */
  void reportFailure() {
    Throwable crash = state.crash();
    if (crash != null) {
      peers.threw(crash);
    } else {
      reporter.reportFailure(tooLarge != null ? tooLarge : new Outcome.OutOfMemory());
    }
  }

  private void exchange() {
    long start = peers.now();
    boolean wasActive = isBusy || !inbox.isEmpty();
    if (isBusy) {
      reporter.changed();
    }
    noteWrong();
    readInbox();
    MessageWriter answer = context == null ? null : context.answer(router);
    if (answer != null) {
      reporter.add(answer);
      reporter.changed();
    }
    boolean mayRun = isResumed && state.budget() > 0;
    if (wasActive && mayRun && (context == null || !context.isMoving())) {
      batches.balance(isBusy ? start - lastExchange : -1);
    }
    // This comes after the balance, which may leave the node no threads to wait for.
    routeOutboxIfDue(start);
    batches.flush(mayRun);
    boolean hasWork = mayRun && state.readyCount() > 0;
    isBusy = hasWork && !isSuspended && !peers.transport.congested();
    lastExchange = peers.now();
    lastActivity = wasActive ? lastExchange : lastActivity;
    if (isBusy) {
      state.resume();
      pace(lastExchange - start);
    } else {
      state.pause();
    }
    if (!hasWork) {
      reportIfStill(answer != null);
    }
    long next = mayRun && hasWork == isBusy ? batches.nextBalance(isBusy) : WorkStealing.NEVER;
    if (next != WorkStealing.NEVER) {
      alarm.within(Math.max(next, isBusy ? nextExchange : 0) - lastExchange);
    }
  }

  private void routeOutboxIfDue(long now) {
    boolean goesOn = isResumed && state.budget() > 0 && state.readyCount() > 0;
    if (goesOn && now < outbox.due()) {
      alarm.within(outbox.due() - now);
    } else {
      outbox.take().forEach(router::route);
    }
  }

  /** A thread that goes wrong pauses its node, and then the client pauses the others. */
  private void noteWrong() {
    if (state.ending() instanceof Outcome.Wrong wrong) {
      reporter.wentWrong(wrong);
      state.clearWentWrong();
      isResumed = false;
    }
  }

  private void readInbox() {
    for (Arrival next = inbox.poll(); next != null; next = inbox.poll()) {
      reporter.countReceived(next.from());
      if (next.from() == Transport.CLIENT) {
        obey(next.kind(), next.in());
      } else {
        batches.receive(next.from(), next.kind(), next.in());
      }
    }
    if (unreadBytes >= MOST_UNREAD_BYTES) {
      state.notifyAll();
    }
    unreadBytes = 0;
  }

  private void obey(MessageKind command, MessageReader in) {
    switch (command) {
      case RESUME -> {
        isResumed = !reporter.hasGoneWrong();
        reporter.allow(in.count());
        reporter.advanceClock(in.count());
        for (int actions = in.integer(); actions > 0; actions--) {
          rootContext().act(new MessageReader(in.bytes(Integer.MAX_VALUE)));
          reporter.changed();
        }
      }
      case PAUSE -> isResumed = false;
      case SAVE -> reporter.save(in.integer(), in.flag());
      case DROP -> {
        state.removeReady(work -> true);
        reporter.changed();
      }
      case MARK -> collector.mark(List.of());
      case SWEEP -> {
        collector.sweep();
        batches.swept();
        reporter.swept();
      }
      case FOLLOW, INSPECT -> rootContext().ask(command, in);
      case TAKE_LEFTOVERS -> {
        Work move = state.leftovers();
        if (move != null) {
          reporter.chargeStep();
          state.park(move);
        }
      }
      default -> throw new MalformedMessage(command + " is not for a node");
    }
  }

  private RootContext rootContext() {
    if (context == null) {
      throw new MalformedMessage("this node is not the root");
    }
    return context;
  }

  private void pace(long exchangeNanos) {
    outbox.setSpareThreads(state.readyCount() - setup.options().workerCount());
    long parked = (long) state.readyCount() - state.engine().queued();
    nextExchange =
        lastExchange
            + SHORTEST_STRETCH_NANOS
            + Math.min(LONGEST_FOR_EXCHANGING_NANOS, WORKING_PER_EXCHANGING * exchangeNanos)
            + NANOS_PER_PARKED * parked;
  }

  private void reportIfStill(boolean hasAnswered) {
    if (!outbox.offers().isEmpty()) {
      throw new IllegalStateException("a node that is still has offers to send");
    } else if (!reporter.owesStatus()) {
      return;
    }
    long wait =
        lastActivity + STILL_AFTER_NANOS + STILL_AFTER_PER_NODE * peers.all().size() - lastExchange;
    if (wait > 0 && !reporter.isAwaited()) {
      alarm.within(wait);
      return;
    }
    if (hasAnswered || (isResumed && state.readyCount() == 0)) {
      reporter.saveUnasked(setup.saveLimit());
    }
    reporter.reportStill();
  }
}
