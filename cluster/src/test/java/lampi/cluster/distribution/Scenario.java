package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.DeepStack;
import lampi.cluster.coordination.NodeLostException;
import lampi.cluster.simulation.Simulation;
import lampi.cluster.simulation.Weather;
import lampi.compiler.Fidelity;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;

/** All that a seed decides: the weather, the settings, the program and the faults. */
final class Scenario {
  /** One seed in so many has a hundred nodes. The first is the one after a short run's hundred. */
  private static final int LARGE_EVERY = 250;

  private static final int FIRST_LARGE = 101;

  /** Those before {@code MIXED} also run on a hundred nodes. */
  private enum Kind {
    TICKETS,
    QUEUE,
    SERVERS,
    PHILOSOPHERS,
    STUCK,
    FIB,
    ESCAPING_FIB,
    SERVICE,
    MIXED,
    PLAYING,
    THUNKS,
    FUNCTION_NAMES,
    /** Many names or many bytes, which are too much to trace. */
    BULK,
    RANDOM
  }

  private static final List<Kind> KINDS =
      Stream.concat(Stream.of(Kind.values()), Stream.of(Kind.SERVICE, Kind.RANDOM)).toList();

  private static final Set<Kind> FUNCTIONS =
      Set.of(Kind.FIB, Kind.ESCAPING_FIB, Kind.THUNKS, Kind.FUNCTION_NAMES);

  /** What a program does on one node without faults. */
  private record Baseline(long effort, Outcome outcome) {}

  private static final Map<String, PiProgram> PROGRAMS = new ConcurrentHashMap<>();
  private static final Map<String, Baseline> BASELINES = new ConcurrentHashMap<>();

  final SimulatedCluster cluster;
  private final long seed;
  private final Random random;
  private final Workload workload;

  Scenario(long seed) {
    this.seed = seed;
    Simulation simulation = new Simulation(seed);
    random = simulation.random();
    boolean isLarge = seed % LARGE_EVERY == FIRST_LARGE;
    int nodes = isLarge ? 100 : 1 + random.nextInt(6);
    Kind kind = KINDS.get(random.nextInt(isLarge ? Kind.MIXED.ordinal() : KINDS.size()));
    SessionOptions options = options(kind);
    Workload plain = workload(kind, options.fidelity() == Fidelity.LITERAL, isLarge ? 8 : 1);
    boolean hasBallast =
        kind.compareTo(Kind.BULK) < 0 && !options.traced() && random.nextInt(16) == 0;
    workload = hasBallast ? plain.withBallast() : plain;
    boolean roundRobin =
        plain.name().equals("dead names") || random.nextInt(hasBallast ? 2 : 3) == 0;
    cluster =
        new SimulatedCluster(simulation, RunSettings.draw(nodes, options, roundRobin, random));
  }

  private SessionOptions options(Kind kind) {
    boolean isFunction = FUNCTIONS.contains(kind);
    boolean isLiteral = random.nextInt(isFunction ? 6 : 2) == 0;
    boolean traced = isLiteral && kind != Kind.BULK && random.nextBoolean();
    SessionOptions.Context context =
        kind == Kind.PLAYING
            ? SessionOptions.Context.PLAYING
            : isFunction && (kind == Kind.THUNKS || random.nextBoolean())
                ? SessionOptions.Context.FUNCTIONAL
                : SessionOptions.Context.LISTENING;
    return new SessionOptions(
        isLiteral ? SessionOptions.Engine.ACTORS : SessionOptions.Engine.FUSED, 1, context, traced);
  }

  private Workload workload(Kind kind, boolean isLiteral, int scale) {
    int width = scale * (3 + 2 * random.nextInt(3));
    return switch (kind) {
      case TICKETS -> ProcessWorkloads.tickets(width, 4);
      case QUEUE -> ProcessWorkloads.queue(width, 3 * width);
      case SERVERS -> ProcessWorkloads.servers(width, 6);
      case PHILOSOPHERS -> ProcessWorkloads.philosophers(width, 3);
      case STUCK -> ProcessWorkloads.stuck(2 * width);
      case FIB -> FunctionWorkloads.fib(isLiteral ? 9 : 18);
      case ESCAPING_FIB -> FunctionWorkloads.escapingFib(isLiteral ? 9 : 17);
      case SERVICE -> ServiceWorkload.workload();
      case MIXED -> ProcessWorkloads.mixed(8 * width);
      case PLAYING -> PlayingWorkload.workload();
      case THUNKS -> FunctionWorkloads.thunks(width, isLiteral ? 8 : 400);
      case FUNCTION_NAMES -> FunctionWorkloads.functionNames(2 * width);
      case BULK ->
          random.nextInt(3) > 0 ? ProcessWorkloads.deadNames(60) : ProcessWorkloads.flood(60);
      case RANDOM -> ProcessWorkloads.random(seed);
    };
  }

  /** Plays the run and checks it. A failure says how to repeat it. */
  Coverage play() {
    try {
      // On any other thread, each compilation would start one of its own.
      return DeepStack.call(this::check);
    } catch (RuntimeException | AssertionError e) {
      String what = "-Dlampi.seed=%d, %s, %s: %s";
      throw new AssertionError(what.formatted(seed, workload.name(), cluster.settings, e), e);
    }
  }

  private Coverage check() {
    boolean isRandom = workload.name().equals("random");
    PiProgram program =
        isRandom
            ? Workload.parse(workload.text())
            : PROGRAMS.computeIfAbsent(workload.text(), Workload::parse);
    Baseline baseline = isRandom ? new Baseline(20, null) : baseline(program);
    FaultPlan faults = new FaultPlan(cluster, random.nextInt(5), baseline.effort());
    SimulatedContext context = new SimulatedContext(cluster, program, random.nextBoolean());
    try {
      workload.script().accept(context);
      if (!isRandom && !workload.name().equals("playing")) {
        assertThat(context.outcome).isEqualTo(baseline.outcome());
      }
      cluster.coverage.count("answers of " + workload.name());
    } catch (SimulatedContext.RunLost | NodeLostException e) {
      checkLoss(e.getMessage(), faults.lastNodes());
    }
    if (cluster.settings.options().traced()) {
      TraceCheck.assertLegal(program, context.steps);
      cluster.coverage.count("legal traces");
    }
    if (cluster.settings.nodes() == 100) {
      cluster.coverage.count("runs on 100 nodes");
    }
    faults.stop();
    cluster.close();
    return cluster.coverage;
  }

  private void checkLoss(String message, List<String> lastNodes) {
    if (cluster.settings.snapshotInterval().isZero()) {
      assertThat(cluster.coverage.of("nodes lost") + cluster.coverage.of("nodes shut down"))
          .as(message)
          .isPositive();
      cluster.coverage.count("runs lost without snapshots");
    } else {
      assertThat(lastNodes).as("the nodes killed for good, as %s", message).isNotNull();
      assertThat(List.of(message.split("\\W+", -1))).containsAll(lastNodes);
      cluster.coverage.count("runs lost with all nodes");
    }
  }

  /** It has a simulation of its own, so a seed plays alike whether or not it was known. */
  private Baseline baseline(PiProgram program) {
    SessionOptions options = cluster.settings.options();
    return BASELINES.computeIfAbsent(
        options + workload.text(),
        key -> {
          SimulatedCluster alone =
              new SimulatedCluster(new Simulation(0, Weather.CALM), RunSettings.plain(1, options));
          SimulatedContext context = new SimulatedContext(alone, program, false);
          workload.script().accept(context);
          return new Baseline(alone.effort(), context.outcome);
        });
  }
}
