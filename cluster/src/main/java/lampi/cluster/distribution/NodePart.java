package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.HeapMonitor;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.codec.ProcessDecoder;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.compiler.Fidelity;
import lampi.runtime.LocalRunner;
import lampi.runtime.assembler.Executable;
import lampi.runtime.machine.RunEngine;
import lampi.runtime.machine.RunState;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import org.jspecify.annotations.Nullable;

/**
 * One node's part of a run. It compiles the program once. Each time that the client restores the
 * run, which begins a new <i>generation</i>, it makes a new {@link NodeRun}.
 */
public final class NodePart implements RunPart {
  /** How often a busy node sends the client its outputs and steps. */
  private static final long TICK_NANOS = 10_000_000;

  /** How often it looks at the heap, and reports its steps if they are limited. */
  private static final int TICKS_PER_CHECK = 5;

  /** Without a limit, reports only show progress, so they are rare. */
  private static final int TICKS_PER_PROGRESS = 100;

  /** A budget of at least this many steps counts as no limit, because no run could use it up. */
  private static final long UNLIMITED = Long.MAX_VALUE / 2;

  /** What the parts of all runs on a node share. */
  public record Host(
      BiFunction<PiProgram, Fidelity, Executable> compiler,
      Function<RunState, RunEngine> engines,
      HeapGuard heap) {
    public Host(LocalRunner runner) {
      this(runner::compile, runner::engine, new HeapGuard(HeapMonitor::isFull));
    }
  }

  /** A message from a node that was restored before this one. It is kept until then. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Early(int from, byte[] message) {}

  private final Host host;
  private final Peers peers;
  private final List<Early> early = new ArrayList<>();

  /** The pieces for the next restore, by the node that saved them. */
  private Map<Integer, List<byte[]>> states = new TreeMap<>();

  private NodeRun.@Nullable Setup setup;
  private volatile @Nullable NodeRun run;
  private boolean hasFailed;
  private boolean isTicking;
  private int ticks;

  public NodePart(Host host, Transport transport) {
    this.host = host;
    this.peers = new Peers(transport);
  }

  @Override
  public void joined(int part, String node) {
    peers.joined(part, node);
  }

  @Override
  public void receive(int from, byte[] message) {
    MessageReader in = new MessageReader(message);
    MessageKind kind = MessageKind.read(in);
    NodeRun current = run;
    if (from == Transport.CLIENT) {
      fromClient(kind, in);
    } else {
      MalformedMessage.unless(kind.compareTo(MessageKind.BATCH) >= 0, "only a client may send it");
      int generation = in.integer();
      if (current == null || generation > current.generation) {
        early.add(new Early(from, message));
      } else if (generation == current.generation) {
        current.receive(from, kind, in);
      }
    }
    startTicking();
  }

  private void startTicking() {
    if (!isTicking) {
      isTicking = true;
      peers.transport.schedule(TICK_NANOS, this::tick);
    }
  }

  private void fromClient(MessageKind kind, MessageReader in) {
    switch (kind) {
      case START -> setup = start(in);
      case SAVED_STATE ->
          states
              .computeIfAbsent(in.integer(), node -> new ArrayList<>())
              .add(in.bytes(Integer.MAX_VALUE));
      case RESTORE -> restore(in);
      case DISMISS -> {
        endRun();
        peers.transport.left();
      }
      default -> {
        NodeRun current = run;
        MalformedMessage.unless(
            (current != null || hasFailed) && kind.compareTo(MessageKind.TAKE_LEFTOVERS) <= 0,
            kind + " is not for this node");
        if (current != null) {
          current.receive(Transport.CLIENT, kind, in);
        }
      }
    }
  }

  private NodeRun.Setup start(MessageReader in) {
    SessionOptions options = FieldCodec.options(in);
    boolean roundRobin = in.flag();
    int saveLimit = in.integer();
    FieldCodec fields = new FieldCodec(false);
    PiProgram program = in.whole(ProcessDecoder.read(fields, in));
    Executable executable = host.compiler().apply(program, options.fidelity());
    return new NodeRun.Setup(executable, options, roundRobin, saveLimit, fields, host.engines());
  }

  private void restore(MessageReader in) {
    if (setup == null) {
      throw new MalformedMessage("the program has not come");
    }
    int generation = in.integer();
    int root = in.integer();
    boolean isNew = in.flag();
    in.list(in::integer).forEach(peers::remove);
    Map<Integer, Long> heirs = NodeReport.counts(in);
    MalformedMessage.unless(root != Transport.CLIENT, "the client is no root");
    endRun();
    NodeRun next = new NodeRun(setup, peers, generation, root);
    Map<Integer, List<byte[]>> saved = states;
    states = new TreeMap<>();
    try {
      next.restore(saved.values(), node -> heirs.getOrDefault(node, (long) root).intValue(), isNew);
    } finally {
      run = next;
    }
    host.heap().add(next, () -> peers.transport.schedule(0, this::startTicking));
    List<Early> waiting = List.copyOf(early);
    early.clear();
    waiting.forEach(it -> receive(it.from(), it.message()));
  }

  /** Ticks go on for as long as the node has not told the client that it is still. */
  private void tick() {
    NodeRun current = run;
    isTicking = current != null && (current.state.isOver() ? !giveUp(current) : report(current));
    if (isTicking) {
      peers.transport.schedule(TICK_NANOS, this::tick);
      if (ticks % TICKS_PER_CHECK == 0) {
        host.heap().check();
      }
    }
  }

  /**
   * Reports a run that has failed, and frees its memory. Returns false if that must be tried again.
   */
  private boolean giveUp(NodeRun failed) {
    try {
      synchronized (failed.state) {
        failed.reportFailure();
      }
    } catch (OutOfMemoryError e) {
      return false;
    }
    endRun();
    hasFailed = true;
    return true;
  }

  private boolean report(NodeRun current) {
    synchronized (current.state) {
      if (!(current.state.isOver() || current.reporter.owesStatus() || current.hasUnread())) {
        return false;
      }
      int period = current.state.budget() < UNLIMITED ? TICKS_PER_CHECK : TICKS_PER_PROGRESS;
      try {
        if (++ticks % period == 0 || current.reporter.hasNews()) {
          current.reporter.reportProgress();
        }
      } catch (OutOfMemoryError e) {
        current.state.fail(e);
      }
      return true;
    }
  }

  @Override
  public void drained() {
    NodeRun current = run;
    if (current != null) {
      current.state.interrupt();
    }
  }

  @Override
  public void leaving() {
    peers.send(Transport.CLIENT, MessageKind.LEAVING.message());
  }

  @Override
  public void lost(int part, String cause) {
    peers.remove(part);
    early.removeIf(it -> it.from() == part);
  }

  @Override
  public Load load() {
    NodeRun current = run;
    if (current == null) {
      return new Load(0, 0);
    }
    long channels = current.state.engine().counters().getOrDefault(RunEngine.LIVE_CHANNELS, 0L);
    return new Load(channels, current.state.communications());
  }

  @Override
  public void close() {
    endRun();
  }

  private void endRun() {
    NodeRun current = run;
    run = null;
    if (current != null) {
      host.heap().remove(current);
      current.state.end(new Outcome.Cancelled());
      current.state.engine().close();
    }
  }
}
