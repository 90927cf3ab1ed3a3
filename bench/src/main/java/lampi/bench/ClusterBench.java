package lampi.bench;

import static lampi.bench.RatioTable.atLeast;
import static lampi.bench.RatioTable.atMost;
import static lampi.bench.RatioTable.below;
import static lampi.bench.RatioTable.figure;
import static lampi.bench.RatioTable.time;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import lampi.Ending;
import lampi.Engine;
import lampi.Lampi;
import lampi.Order;
import lampi.Program;
import lampi.Result;
import lampi.RunOptions;

/**
 * The section on clusters. Each node is a JVM with one worker, and this JVM is their client. A time
 * is the median of three runs on standing nodes, after a first run that warms them.
 */
final class ClusterBench {
  /** A workload with the options of its runs. It expects all that {@code lampi run} would print. */
  private record Job(Workload workload, RunOptions options) {
    Result run(Lampi client) {
      Program program = Program.read(Path.of(workload.writeSized()));
      Result result = client.run(program, options.workers(1).timeout(TIMEOUT)).join();
      if (result.ending() != Ending.DONE || !result.output().strip().equals(workload.expected())) {
        throw new IllegalStateException(
            "%s ended as %s (%s), and printed %.200s in place of %.200s"
                .formatted(
                    workload,
                    result.ending(),
                    result.message(),
                    result.output().strip(),
                    workload.expected()));
      }
      return result;
    }

    double seconds(Lampi client) {
      long start = System.nanoTime();
      run(client);
      return Measurement.secondsSince(start);
    }
  }

  private static final String ROUND_ROBIN = "lampi.cluster.placement = round-robin";
  private static final String NO_SNAPSHOTS = "lampi.cluster.snapshot-interval = off";
  private static final Duration TIMEOUT = Duration.ofMinutes(2);
  private static final int ROUNDS = 3;
  private static final long QUEUE_MODULUS = 1_000_003;
  private static final RunOptions PARALLEL = RunOptions.create().order(Order.PARALLEL);

  /** Erlang then writes many messages at a time, which makes a stream about three times as fast. */
  private static final List<String> ERLANG_BATCHING =
      List.of(
          "-kernel", "dist_nodelay", "false", "inet_dist_connect_options", "[{delay_send,true}]");

  private static final Job FIB = new Job(Workload.of("fib.lam", 44, 701408733), PARALLEL);
  private static final Job SERVERS = servers(2_000_000);

  private final Map<Integer, StandingNodes> clusters = new HashMap<>();

  private ClusterBench() {}

  static List<String> names() {
    return List.copyOf(rows().keySet());
  }

  /** Runs the rows with these names, or all if there is none. */
  static void run(List<String> chosen) {
    ClusterBench bench = new ClusterBench();
    rows()
        .forEach(
            (name, row) -> {
              if (chosen.isEmpty() || chosen.contains(name)) {
                row.accept(bench);
              }
            });
    bench.stopNodes();
  }

  private static Map<String, Consumer<ClusterBench>> rows() {
    Map<String, Consumer<ClusterBench>> rows = new LinkedHashMap<>();
    rows.put(
        "fib", bench -> bench.speedUp(speedUpTable("A function", 1.5), FIB.workload(), FIB, 1.5));
    rows.put("queue", ClusterBench::queue);
    rows.put("servers", ClusterBench::servers);
    rows.put("talkers", ClusterBench::talkers);
    rows.put("stream", ClusterBench::stream);
    rows.put("round-trip", ClusterBench::roundTrip);
    rows.put("recovery", ClusterBench::recovery);
    rows.put("kill", ClusterBench::kill);
    rows.put("spread", ClusterBench::spread);
    return rows;
  }

  private void queue() {
    RatioTable table = speedUpTable("A work queue", 1.6);
    speedUp(table, "30,000 jobs of 0.1 ms", queue(30_000, 25_000), 1.6);
    speedUp(table, "3,000 jobs of 1 ms", queue(3_000, 250_000), 1.6);
    speedUp(table, "300 jobs of 10 ms", queue(300, 2_500_000), 1.6);
  }

  private static Job queue(long jobs, long turns) {
    // A job is an affine function of its seed, so two jobs give the results of all.
    long offset = queueJob(0, turns);
    long slope = queueJob(1, turns) - offset;
    long sum =
        LongStream.rangeClosed(1, jobs)
            .map(seed -> Math.floorMod(slope * seed + offset, QUEUE_MODULUS))
            .sum();
    String text = process("messages", "queue", jobs, sum).workload().text();
    Path file = Measure.write("queue.pi", text.replace("Loop(25000,", "Loop(" + turns + ","));
    return new Job(new Workload(file, jobs, "p<" + sum + ">"), RunOptions.create());
  }

  private static long queueJob(long seed, long turns) {
    long x = seed;
    for (long turn = turns; turn > 0; turn--) {
      x = (x * 31 + turn) % QUEUE_MODULUS;
    }
    return x;
  }

  private void servers() {
    speedUp(speedUpTable("Clients and servers", 1.6), SERVERS.workload(), SERVERS, 1.6);
  }

  private static Job servers(long size) {
    return process("messages", "servers", size, 8 * sumTo(2 * size - 1));
  }

  private void talkers() {
    RatioTable table =
        new RatioTable(
            "Two threads that only talk", "program", "one node", "two", "two ÷ one (at most 1.2)");
    Job job = process("messages", "pingpong", 50_000_000, 50_000_000);
    List<Double> times = inTurns(job, nodes(1).client(""), nodes(2).client(""));
    double one = times.get(0);
    double two = times.get(1);
    table.row(job.workload(), time(one), time(two), atMost(1.2, two / one));
  }

  private void stream() {
    RatioTable table =
        new RatioTable(
            "A stream between two nodes, in messages a second",
            "program",
            "Erlang",
            "lampi",
            "lampi ÷ Erlang (at least 1)");
    long size = 2_000_000;
    Job job = process("messages", "counting", size, sumTo(size));
    double erlang = Measure.distributedErlang(job.workload(), ERLANG_BATCHING);
    double own = inTurns(job, nodes(2).client(ROUND_ROBIN)).get(0);
    table.row(job.workload(), figure(size / erlang), figure(size / own), atLeast(1, erlang / own));
  }

  private void roundTrip() {
    RatioTable table =
        new RatioTable(
            "A round trip between two nodes", "program", "Erlang", "lampi", "lampi ÷ Erlang");
    long size = 10_000;
    Job job = process("cluster", "trips", size, 2 * sumTo(size));
    double erlang = Measure.distributedErlang(job.workload(), List.of());
    double own = inTurns(job, nodes(2).client(ROUND_ROBIN)).get(0);
    table.row(job.workload(), time(erlang / size), time(own / size), figure(own / erlang));
  }

  private void recovery() {
    RatioTable table =
        new RatioTable(
            "Being ready to recover, on two nodes",
            "program",
            "no snapshots",
            "default",
            "default ÷ no snapshots (at most 1.1)");
    long writes = 3_000_000;
    Job store = process("cluster", "store", writes, sumTo(writes) - sumTo(1_000_000));
    for (Job job : List.of(SERVERS, FIB, store, service(2_000))) {
      List<Double> times = inTurns(job, nodes(2).client(NO_SNAPSHOTS), nodes(2).client(""));
      double without = times.get(0);
      double with = times.get(1);
      table.row(job.workload(), time(without), time(with), atMost(1.1, with / without));
    }
  }

  private static Job service(long lines) {
    List<Long> numbers = LongStream.rangeClosed(1, lines).boxed().toList();
    String input = numbers.stream().map(k -> "add<" + k + ">\n").collect(Collectors.joining());
    String output =
        numbers.stream().map(k -> "sum<" + sumTo(k) + ">").collect(Collectors.joining("\n"));
    return new Job(
        MessageBench.workload("cluster", "service", lines, output),
        RunOptions.create().input(Measure.write("service.input", input)));
  }

  private void kill() {
    RatioTable table =
        new RatioTable(
            "`kill -9` of the first of three nodes",
            "program",
            "its share without a fault",
            "the two others",
            "with the kill",
            "extra seconds (at most 3)");
    stopNodes();
    StandingNodes nodes = nodes(3);
    Job job = SERVERS;
    double share;
    double killed;
    try (Lampi client = nodes.client("")) {
      job.run(client);
      Result whole = job.run(client);
      share =
          (double) whole.communicationsByNode().getOrDefault("node1", 0L) / whole.communications();
      long halfway = whole.elapsed().toMillis() / 2;
      CompletableFuture<Void> kill =
          CompletableFuture.runAsync(
              nodes::killFirst, CompletableFuture.delayedExecutor(halfway, TimeUnit.MILLISECONDS));
      killed = job.seconds(client);
      if (!kill.isDone()) {
        throw new IllegalStateException("the run ended before the kill");
      }
    }
    double calm = inTurns(job, nodes.client("")).get(0);
    table.row(job.workload(), figure(share), time(calm), time(killed), atMost(3, killed - calm));
  }

  /** This counts and does not time, so it starts its nodes as {@code --nodes 3} does. */
  private void spread() {
    RatioTable table =
        new RatioTable(
            "`actors` on three nodes", "program", "communications", "largest share (below 0.5)");
    stopNodes();
    Job job = new Job(Workload.of("fib.lam", 22, 17711), PARALLEL.engine(Engine.ACTORS));
    try (Lampi client = Lampi.onNodes(3)) {
      Result result = job.run(client);
      double largest = Collections.max(result.communicationsByNode().values());
      long all = result.communications();
      table.row(job.workload(), Long.toString(all), below(0.5, largest / all));
    }
  }

  private static RatioTable speedUpTable(String title, double target) {
    return new RatioTable(
        title, "program", "one node", "two", "one ÷ two (at least " + target + ")");
  }

  private void speedUp(RatioTable table, Object label, Job job, double target) {
    List<Double> times = inTurns(job, nodes(1).client(""), nodes(2).client(""));
    double one = times.get(0);
    double two = times.get(1);
    table.row(label, time(one), time(two), atLeast(target, one / two));
  }

  /**
   * Gives the job's warm time on each client, and closes them. They take turns, as the speed of a
   * shared machine drifts.
   */
  private static List<Double> inTurns(Job job, Lampi... clients) {
    Map<Lampi, List<Double>> times = new LinkedHashMap<>();
    try {
      for (int round = 0; round <= ROUNDS; round++) {
        for (Lampi client : clients) {
          times.computeIfAbsent(client, it -> new ArrayList<>()).add(job.seconds(client));
        }
      }
    } finally {
      List.of(clients).forEach(Lampi::close);
    }
    return times.values().stream().map(all -> Measure.median(all.subList(1, all.size()))).toList();
  }

  private StandingNodes nodes(int count) {
    return clusters.computeIfAbsent(count, StandingNodes::new);
  }

  private void stopNodes() {
    clusters.values().forEach(StandingNodes::close);
    clusters.clear();
  }

  private static Job process(String folder, String name, long size, long answer) {
    Workload workload = MessageBench.workload(folder, name, size, "p<" + answer + ">");
    return new Job(workload, RunOptions.create());
  }

  private static long sumTo(long n) {
    return n * (n + 1) / 2;
  }
}
