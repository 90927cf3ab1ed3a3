package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import lampi.calculus.syntax.PiProgram;
import lampi.cluster.simulation.Simulation;
import lampi.cluster.simulation.Weather;
import lampi.compiler.Fidelity;
import lampi.runtime.Trial;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;

/** All that a seed decides: the weather, the settings, the program and the faults. */
final class Scenario {
  /** The seeds that leave this remainder have a hundred nodes. */
  private static final int LARGE = 100;

  private static final int LARGE_EVERY = 500;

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
    boolean isLarge = seed % LARGE_EVERY == LARGE;
    int nodes = isLarge ? 100 : 1 + random.nextInt(6);
    int kind = random.nextInt(isLarge ? 8 : 16);
    SessionOptions options = options(kind);
    Workload plain = workload(kind, options.fidelity() == Fidelity.LITERAL, isLarge ? 8 : 1);
    boolean hasBallast = kind < 12 && !options.traced() && random.nextInt(16) == 0;
    workload = hasBallast ? plain.withBallast() : plain;
    boolean roundRobin = plain.name().equals("dead names") || random.nextInt(hasBallast ? 2 : 3) == 0;
    cluster = new SimulatedCluster(simulation, RunSettings.draw(nodes, options, roundRobin, random));
  }

  private SessionOptions options(int kind) {
    boolean isFunction = kind == 5 || kind == 6 || kind == 10 || kind == 11;
    boolean isLiteral = random.nextInt(isFunction ? 6 : 2) == 0;
    boolean traced = isLiteral && kind != 12 && random.nextBoolean();
    SessionOptions.Context context =
        kind == 9
            ? SessionOptions.Context.PLAYING
            : isFunction && (kind == 10 || random.nextBoolean())
                ? SessionOptions.Context.FUNCTIONAL
                : SessionOptions.Context.LISTENING;
    return new SessionOptions(
        isLiteral ? SessionOptions.Engine.ACTORS : SessionOptions.Engine.FUSED, 1, context, traced);
  }

  private Workload workload(int kind, boolean isLiteral, int scale) {
    int width = scale * (3 + 2 * random.nextInt(3));
    return switch (kind) {
      case 0 -> ProcessWorkloads.tickets(width, 4);
      case 1 -> ProcessWorkloads.queue(width, 3 * width);
      case 2 -> ProcessWorkloads.servers(width, 6);
      case 3 -> ProcessWorkloads.philosophers(width, 3);
      case 4 -> ProcessWorkloads.stuck(2 * width);
      case 5 -> FunctionWorkloads.fib(isLiteral ? 9 : 18);
      case 6 -> FunctionWorkloads.escapingFib(isLiteral ? 9 : 17);
      case 7 -> ServiceWorkload.workload();
      case 8 -> ProcessWorkloads.mixed(8 * width);
      case 9 -> PlayingWorkload.workload();
      case 10 -> FunctionWorkloads.thunks(width, isLiteral ? 8 : 400);
      case 11 -> FunctionWorkloads.functionNames(2 * width);
      case 12 ->
          random.nextInt(3) > 0 ? ProcessWorkloads.deadNames(60) : ProcessWorkloads.flood(60);
      case 13 -> ServiceWorkload.workload();
      default -> ProcessWorkloads.random(seed);
    };
  }

  /** Plays the run and checks it. A failure says how to repeat it. */
  Coverage play() {
    try {
      check();
      return cluster.coverage;
    } catch (RuntimeException | AssertionError e) {
      String what = "-Dlampi.seed=%d, %s, %s: %s";
      throw new AssertionError(what.formatted(seed, workload.name(), cluster.settings, e), e);
    }
  }

  private void check() {
    boolean isRandom = workload.name().equals("random");
    PiProgram program =
        isRandom
            ? Trial.program(workload.text())
            : PROGRAMS.computeIfAbsent(workload.text(), Trial::program);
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
