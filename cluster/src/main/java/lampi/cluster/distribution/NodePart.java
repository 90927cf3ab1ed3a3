package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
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
import lampi.runtime.threads.LargeStackThread;
import org.jspecify.annotations.Nullable;

/**
 * One node's part of a run. It compiles the program once, and starts with a fresh {@link RunState}
 * whenever the client chooses a new root.
 */
public final class NodePart implements RunPart {
  private static final long TICK_MILLIS = 10;

  /** A message whose sender learned of a new root before this node did. It is kept until then. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Early(int from, byte[] message) {}

  private record Loaded(SessionOptions options, Executable executable) {}

  private final LocalRunner host;
  private final Peers peers;
  private final FieldCodec fields = new FieldCodec(false);
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(LargeStackThread.named("lampi-clock"));
  private final List<Early> early = new ArrayList<>();

  private @Nullable Loaded loaded;
  private volatile @Nullable NodeCoordination coordination;
  private volatile @Nullable RootSession root;
  private @Nullable Future<?> ticking;

  public NodePart(LocalRunner host, Transport transport) {
    this.host = host;
    this.peers = new Peers(transport);
  }

  @Override
  public void joined(int part, String node) {
    peers.joined(part, node);
  }

  @Override
  public void receive(int from, byte[] message) {
    peers.rethrow();
    MessageReader in = new MessageReader(message);
    MessageKind kind = MessageKind.read(in);
    if (from != Transport.CLIENT) {
      fromNode(from, kind, in, message);
    } else if (kind == MessageKind.START) {
      SessionOptions options = FieldCodec.options(in);
      Executable executable =
          host.compile(in.whole(ProcessDecoder.read(fields, in)), options.fidelity());
      loaded = new Loaded(options, executable);
    } else if (kind == MessageKind.SET_ROOT) {
      setRoot(in.integer(), in.bytes(Integer.MAX_VALUE));
    } else if (root != null) {
      root.receive(kind, in);
    } else {
      throw new MalformedMessage(kind + " is not for this node");
    }
  }

  private void fromNode(int from, MessageKind kind, MessageReader in, byte[] message) {
    int theirRoot = in.integer();
    NodeCoordination current = coordination;
    if (current == null || theirRoot > current.root) {
      early.add(new Early(from, message));
    } else if (theirRoot < current.root) {
      return;
    } else if (kind == MessageKind.NUMBER && current instanceof NamePlacement placement) {
      placement.number(from, in);
    } else {
      change(current, () -> current.receive(from, kind, in));
    }
  }

  private static void change(NodeCoordination coordination, Runnable change) {
    synchronized (coordination.runState) {
      change.run();
      coordination.runState.review();
      coordination.runState.notifyAll();
    }
  }

  private void setRoot(int rootPart, byte[] checkpoint) {
    if (loaded == null) {
      throw new MalformedMessage("the program has not come");
    }
    endRunState();
    RunState runState = new RunState(loaded.executable(), loaded.options());
    NodeCoordination next =
        loaded.options().fidelity() == Fidelity.LITERAL
            ? new NamePlacement(runState, peers, fields, rootPart)
            : new WorkStealing(runState, peers, fields, rootPart);
    if (next.isRoot()) {
      RootSession own = new RootSession(next, host::engine);
      root = own;
      own.begin(checkpoint);
    } else {
      runState.connect(
          host::engine, next, next instanceof NamePlacement placement ? placement : null);
    }
    coordination = next;
    ticking =
        clock.scheduleWithFixedDelay(
            () -> tick(next), TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    List<Early> waiting = List.copyOf(early);
    early.clear();
    waiting.forEach(it -> receive(it.from(), it.message()));
  }

  private void tick(NodeCoordination current) {
    try {
      current.tick();
      RootSession own = root;
      if (own != null) {
        own.tick();
      }
    } catch (OutOfMemoryError e) {
      current.runState.fail(e);
    } catch (RuntimeException | Error e) {
      peers.threw(e);
    }
  }

  @Override
  public void drained() {
    peers.drained();
  }

  @Override
  public void leaving() {
    NodeCoordination current = coordination;
    if (current == null) {
      peers.left();
    } else {
      current.leaving();
    }
  }

  @Override
  public void lost(int part, String cause) {
    peers.lost(part);
    early.removeIf(it -> it.from() == part);
    NodeCoordination current = coordination;
    if (current != null) {
      change(current, () -> current.lost(part));
    }
  }

  @Override
  public Load load() {
    NodeCoordination current = coordination;
    if (current == null) {
      return new Load(0, 0);
    }
    long channels = current.runState.engine().counters().getOrDefault(RunEngine.LIVE_CHANNELS, 0L);
    return new Load(channels, current.runState.communications());
  }

  @Override
  public void close() {
    peers.close();
    clock.shutdown();
    endRunState();
  }

  private void endRunState() {
    NodeCoordination current = coordination;
    if (ticking != null) {
      ticking.cancel(false);
    }
    if (current != null) {
      current.runState.end(new Outcome.Cancelled());
      current.runState.engine().close();
    }
    if (root != null) {
      root.close();
    }
    root = null;
  }
}
