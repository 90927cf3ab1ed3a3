package lampi.cluster.distribution;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import lampi.calculus.syntax.PiProgram;
import lampi.cluster.client.ClientRun;
import lampi.cluster.coordination.ClientPart;
import lampi.cluster.coordination.SessionEventQueue;
import lampi.cluster.simulation.EventLoop;
import lampi.cluster.simulation.HostExecutor;
import lampi.cluster.simulation.Simulation;
import lampi.cluster.transport.Transport;
import lampi.compiler.Fidelity;
import lampi.compiler.Pass;
import lampi.runtime.assembler.Executable;
import lampi.runtime.bytecode.RoutineClassLoader;
import lampi.runtime.fused.SlicedWorker;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.RoutineTable;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Session;

/** The real {@link ClientPart} and {@link NodePart}s of one run, on the hosts of a simulation. */
final class SimulatedCluster {
  /** A run hangs if for so long no part sends a message and no worker works. */
  private static final long LONGEST_SILENCE = MINUTES.toNanos(2);

  /** A wait of more events than this, for each node, is taken for a livelock. */
  private static final long MOST_EVENTS_PER_NODE = 1_000_000;

  final Simulation simulation;
  final EventLoop loop;
  final RunSettings settings;
  final Coverage coverage = new Coverage();

  /** The names of the nodes that the client takes to be in the run, by their parts. */
  final NavigableMap<Integer, String> members = new TreeMap<>();

  /** Each sees every message between parts, and may plant a fault in it. */
  final List<UnaryOperator<TappedTransport.Sent>> taps = new ArrayList<>();

  /** Each is told the host of a worker that has done a slice. */
  final List<IntConsumer> sliceListeners = new ArrayList<>();

  private final Map<Integer, Integer> engines = new HashMap<>();
  private int hosts;
  private long effort;
  private long lastActivity;
  private int largestDirectory;
  private boolean hasThunks;
  private ClientRun<WatchedClient> run;

  SimulatedCluster(Simulation simulation, RunSettings settings) {
    this.simulation = simulation;
    this.loop = simulation.loop();
    this.settings = settings;
    while (hosts < settings.nodes()) {
      addNode();
    }
  }

  /** The turns and communications of all workers so far, undone ones included. */
  long effort() {
    return effort;
  }

  /** The most names that a node has shared at once. */
  int largestDirectory() {
    return largestDirectory;
  }

  /** How many engines a host has made, which is one for each restore that has reached it. */
  int enginesOf(int host) {
    return engines.getOrDefault(host, 0);
  }

  int hosts() {
    return hosts;
  }

  void addNode() {
    start(++hosts);
  }

  void start(int host) {
    simulation.startNode(
        host,
        transport -> {
          HostExecutor process = simulation.hostExecutor(host);
          NodePart.Host shared =
              new NodePart.Host(
                  this::compile,
                  state -> SlicedWorker.engine(state, new Machine(host, process, state)),
                  new HeapGuard(() -> false));
          return new NodePart(shared, new TappedTransport(transport, this::tap, coverage));
        });
  }

  /** Starts the run. Wherever its session would block, it runs the simulation. */
  Session open(PiProgram program, Observer observer) {
    SessionEventQueue events =
        new SessionEventQueue() {
          @Override
          protected synchronized void await(BooleanSupplier condition) {
            runUntil(condition);
          }
        };
    run =
        simulation.open(
            transport -> {
              Transport tapped = new TappedTransport(transport, this::tap, coverage);
              ClientPart part =
                  new ClientPart(
                      tapped, program, settings.options(), settings.policy(), observer, events);
              return new WatchedClient(part, members, coverage);
            });
    return run.part().part().session();
  }

  /** Ends the run, and checks that no host keeps a part of it. */
  void close() {
    run.close();
    loop.runUntil(() -> simulation.openParts() == 0);
  }

  void runUntil(BooleanSupplier condition) {
    lastActivity = loop.now();
    long[] eventsLeft = {MOST_EVENTS_PER_NODE * hosts};
    loop.runUntil(
        () -> {
          if (loop.now() - lastActivity > LONGEST_SILENCE) {
            throw loop.failure("the run hangs", null);
          } else if (--eventsLeft[0] < 0) {
            throw loop.failure("the run does not end", null);
          }
          return condition.getAsBoolean();
        },
        Long.MAX_VALUE);
  }

  /** Each node compiles for itself, so no run's profile or hotness reaches another. */
  private Executable compile(PiProgram program, Fidelity fidelity) {
    long compileAfter = settings.compiles() ? 0 : Long.MAX_VALUE;
    Executable executable =
        Executable.of(
            program,
            fidelity,
            List.of(Pass.values()),
            () -> new RoutineTable(compileAfter, RoutineClassLoader::new));
    hasThunks = executable.hasThunks();
    return executable;
  }

  private TappedTransport.Sent tap(TappedTransport.Sent original) {
    lastActivity = loop.now();
    coverage.saw(original, hasThunks);
    TappedTransport.Sent sent = original;
    for (UnaryOperator<TappedTransport.Sent> tap : taps) {
      sent = tap.apply(sent);
    }
    return sent;
  }

  /** The time of one worker. */
  private final class Machine implements SlicedWorker.Host {
    private static final int SLICES_PER_SAMPLE = 16;

    private final int host;
    private final HostExecutor process;
    private final RunState state;
    private int slices;

    Machine(int host, HostExecutor process, RunState state) {
      this.host = host;
      this.process = process;
      this.state = state;
      engines.merge(host, 1, Integer::sum);
    }

    @Override
    public int turns() {
      return 1 + loop.random().nextInt(settings.turns());
    }

    @Override
    public void after(long steps, Runnable action) {
      lastActivity = loop.now();
      effort += steps;
      if (steps > 0) {
        sliceListeners.forEach(listener -> listener.accept(host));
      }
      if (++slices % SLICES_PER_SAMPLE == 0) {
        largestDirectory = Math.max(largestDirectory, state.remoteNodes().sharedRoots().size());
      }
      // A function's quantum has thousands of steps, which must not look like a hang.
      long nanos = Math.min(SECONDS.toNanos(2), steps * settings.stepNanos());
      process.after(nanos / 2 + loop.random().nextLong(nanos + settings.stepNanos()), action);
    }
  }
}
