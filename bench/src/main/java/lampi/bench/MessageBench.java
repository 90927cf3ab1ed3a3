package lampi.bench;

import static lampi.bench.RatioTable.atLeast;
import static lampi.bench.RatioTable.atMost;
import static lampi.bench.RatioTable.time;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lampi.bench.actors.AkkaPeer;

/**
 * The sections on message passing, after the Savina suite. Each program is written in π, Go, Erlang
 * and plain Akka, and all four must print the same checksum. Every time is that of a whole command.
 */
final class MessageBench {
  /** A program, its size, and the least that its time on one worker ÷ that on two may be. */
  private record Case(String name, long size, double speedup) {}

  /** The speedup for a program whose threads do independent work. */
  private static final double FASTER = 1.6;

  /** The speedup for any other program, which a second worker may slow down by a tenth. */
  private static final double NO_SLOWER = 1 / 1.1;

  /**
   * At these sizes Go takes two to three seconds. The buffer and the sieve are smaller, since
   * Erlang and Akka take many times as long on them.
   */
  private static final List<Case> CASES =
      List.of(
          new Case("pingpong", 8_000_000, NO_SLOWER),
          new Case("ring", 120_000, NO_SLOWER),
          new Case("counting", 50_000_000, NO_SLOWER),
          new Case("forkjoin", 6_000_000, NO_SLOWER),
          new Case("alltoall", 800_000, NO_SLOWER),
          new Case("chameneos", 4_000_000, NO_SLOWER),
          new Case("philosophers", 6_000_000, NO_SLOWER),
          new Case("buffer", 6_000_000, NO_SLOWER),
          new Case("sieve", 130_000, NO_SLOWER),
          new Case("bank", 50_000, NO_SLOWER),
          new Case("queue", 50_000, FASTER),
          new Case("servers", 1_000_000, FASTER),
          new Case("tree", 5, NO_SLOWER));

  private static final String GO_PEER = Measure.SCRATCH.resolve("messages").toString();

  private MessageBench() {}

  static List<String> names() {
    return CASES.stream().map(Case::name).toList();
  }

  static void all() {
    buildPeers();
    RatioTable table = table();
    double mean =
        Measure.geometricMean(CASES.stream().map(program -> compare(table, program)).toList());
    table.row("geometric mean (at most 0.7)", "", "", "", "", atMost(0.7, mean), "", "", "");
  }

  static void one(String name) {
    buildPeers();
    compare(table(), CASES.get(names().indexOf(name)));
  }

  static void memory() {
    RatioTable table = new RatioTable("In a small heap", "program", "heap", "time");
    memory(table, "waiting", 10_000_000, "1500m");
    memory(table, "choice", 100_000_000, "64m");
  }

  /** Each of these programs prints its size. A run that fails, as for lack of heap, is a miss. */
  private static void memory(RatioTable table, String name, long size, String heap) {
    Workload workload = workload("memory", name, size, "p<" + size + ">");
    List<String> command =
        List.of("env", "JAVA_OPTS=-Xmx" + heap, Measure.LAMPI, "run", workload.writeSized());
    String outcome;
    try {
      outcome = time(Measure.command(command, workload.expected()));
    } catch (IllegalStateException e) {
      System.err.println(e.getMessage());
      outcome = "failed (missed)";
    }
    table.row(workload, "`-Xmx" + heap + "`", outcome);
  }

  private static void buildPeers() {
    String go = Measure.PEERS.resolve("messages.go").toString();
    String erlang = Measure.PEERS.resolve("messages.erl").toString();
    Measure.output(Measure.SCRATCH, List.of("go", "build", "-o", GO_PEER, go));
    Measure.output(Measure.SCRATCH, List.of("erlc", erlang));
  }

  private static RatioTable table() {
    return new RatioTable(
        "Message passing",
        "program",
        "Go",
        "Erlang",
        "Akka",
        "fused",
        "fused ÷ Go (at most 1.5)",
        "fused ÷ Erlang (at most 1)",
        "fused ÷ Akka (at most 1)",
        "one worker ÷ two (at least 0.909; 1.6 for queue and servers)");
  }

  /** Prints the row of one program, and returns its ratio to Go. */
  private static double compare(RatioTable table, Case program) {
    String name = program.name();
    String size = Long.toString(program.size());
    List<String> goCommand = List.of(GO_PEER, name, size);
    // Go's first run gives the checksum that every other run must print.
    long start = System.nanoTime();
    String checksum = Measure.output(Measure.SCRATCH, goCommand);
    List<Double> goTimes = new ArrayList<>(List.of(Measurement.secondsSince(start)));
    goTimes.add(Measure.command(goCommand, checksum));
    goTimes.add(Measure.command(goCommand, checksum));
    double go = Measure.median(goTimes);

    Workload workload = workload("messages", name, program.size(), checksum);
    // The two take turns, as the speed of a shared machine drifts.
    List<Double> twoTimes = new ArrayList<>();
    List<Double> oneTimes = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      oneTimes.add(fused(workload, 1));
      twoTimes.add(fused(workload, 2));
    }
    double two = Measure.median(twoTimes);
    double one = Measure.median(oneTimes);
    double erlang = Measure.command(erlangCommand(name, size), checksum);
    double akka = Measure.command(akkaCommand(List.of(), AkkaPeer.class, name, size), checksum);
    table.row(
        workload,
        time(go),
        time(erlang),
        time(akka),
        time(two),
        atMost(1.5, two / go),
        atMost(1, two / erlang),
        atMost(1, two / akka),
        atLeast(program.speedup(), one / two));
    return two / go;
  }

  private static double fused(Workload workload, int workers) {
    List<String> command =
        List.of(Measure.LAMPI, "run", workload.writeSized(), "--workers", "" + workers);
    return Measure.command(command, workload.expected());
  }

  /** The option +P raises the limit on processes, which the tree would pass. */
  private static List<String> erlangCommand(String name, String size) {
    return List.of("erl", "+P", "2000000", "-noshell", "-run", "messages", "main", name, size);
  }

  /** Akka gets the collector and the large pages that lampi's launcher asks for, and no logger. */
  static List<String> akkaCommand(List<String> moreJars, Class<?> main, String... arguments) {
    List<String> jars = new ArrayList<>(List.of(System.getProperty("java.class.path")));
    jars.addAll(moreJars);
    List<String> command = new ArrayList<>(List.of(Measure.JAVA));
    command.addAll(List.of("-XX:+UseParallelGC", "-XX:+UseTransparentHugePages"));
    command.add("-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider");
    command.add("-Dslf4j.internal.verbosity=WARN");
    command.add("-Dfile.encoding=UTF-8");
    command.add("-Dlampi.home=" + Workload.HOME);
    command.addAll(List.of("-cp", String.join(":", jars), main.getName()));
    command.addAll(List.of(arguments));
    return command;
  }

  static Workload workload(String folder, String name, long size, String expected) {
    Path programs = Workload.HOME.resolve("bench/programs").resolve(folder);
    return new Workload(programs.resolve(name + ".pi"), size, expected);
  }
}
