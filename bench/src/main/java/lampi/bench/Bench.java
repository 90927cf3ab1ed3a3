package lampi.bench;

import static lampi.bench.RatioTable.atLeast;
import static lampi.bench.RatioTable.atMost;
import static lampi.bench.RatioTable.time;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lampi.encoder.EncodingKind;

/** The sections of the benchmark, each with its targets. It ends with status 1 if one is missed. */
final class Bench {
  private Bench() {}

  public static void main(String[] arguments) {
    List<String> words = List.of(arguments);
    List<String> rows =
        words.contains("cluster")
            ? words.stream().filter(ClusterBench.names()::contains).toList()
            : List.of();
    Map<String, Runnable> sections = new LinkedHashMap<>();
    sections.put("words", JobBench::words);
    sections.put("picture", JobBench::picture);
    sections.put("closures", NativeBench::closures);
    sections.put("data", NativeBench::data);
    sections.put("held-aside", NativeBench::heldAside);
    sections.put("lazy", LazyBench::all);
    sections.put("bisimulation", () -> BisimulationBench.run(List.of()));
    sections.put("erlang", Bench::erlang);
    sections.put("constants", Bench::constants);
    sections.put("parallel", Bench::parallel);
    sections.put("links", Bench::links);
    sections.put("scaling", Bench::scaling);
    sections.put("start", Bench::start);
    sections.put("cluster", () -> ClusterBench.run(rows));
    sections.put("akka-cluster", Bench::akkaCluster);
    sections.put("calls", CallBench::run);
    sections.put("messages", MessageBench::all);
    sections.put("memory", MessageBench::memory);
    List<String> chosen =
        words.isEmpty()
            ? List.copyOf(sections.keySet())
            : words.stream().filter(word -> !rows.contains(word)).toList();
    for (String name : MessageBench.names()) {
      sections.put("messages:" + name, () -> MessageBench.one(name));
    }
    sections.putAll(NativeBench.singlePrograms());
    sections.putAll(LazyBench.singleExamples());
    for (String word : words) {
      if (word.startsWith("bisimulation:")) {
        List<String> pairs = List.of(word.substring(word.indexOf(':') + 1).split(","));
        sections.put(word, () -> BisimulationBench.run(pairs));
      }
    }
    if (!sections.keySet().containsAll(chosen)) {
      System.err.println("the sections are " + String.join(", ", sections.keySet()));
      System.err.println("the rows of cluster are " + String.join(", ", ClusterBench.names()));
      System.exit(2);
    }
    try {
      chosen.forEach(name -> sections.getOrDefault(name, () -> {}).run());
    } catch (RuntimeException e) {
      // A client's threads would keep this JVM alive, and with it the nodes.
      e.printStackTrace();
      System.exit(1);
    }
    System.out.println();
    RatioTable.misses().forEach(miss -> System.out.println("Missed. " + miss));
    System.exit(RatioTable.misses().isEmpty() ? 0 : 1);
  }

  private static void erlang() {
    RatioTable table =
        new RatioTable(
            "Against an Erlang process per name",
            "program",
            "Erlang",
            "actors",
            "actors ÷ Erlang (at most 4)");
    for (Workload workload : Workload.SMALL) {
      double erlang = Measure.erlang(workload, 3);
      double actors = Measure.lampi(workload, RunSetup.ACTORS);
      table.row(workload, time(erlang), time(actors), atMost(4, actors / erlang));
    }
  }

  private static void constants() {
    RatioTable table =
        new RatioTable("A loop through a constant", "program", "λ", "π", "π ÷ λ (at most 1.2)");
    Workload process = Workload.of("jobs.pi", 2000, 1_000_549_506);
    double lambda =
        Measure.lampiSteadily(Workload.of("jobs.lam", 2000, 1_000_549_506), RunSetup.FUSED);
    double pi = Measure.lampiSteadily(process, RunSetup.FUSED);
    table.row(process, time(lambda), time(pi), atMost(1.2, pi / lambda));
  }

  private static void parallel() {
    RatioTable table =
        new RatioTable(
            "Parallel order",
            "program",
            "left, one worker",
            "one worker ÷ left (at most 1.2)",
            "left ÷ two workers (at least 1.6)");
    for (Workload workload : List.of(Workload.FIB, Workload.QUEENS, Workload.TAK)) {
      double left = Measure.lampiSteadily(workload, RunSetup.FUSED);
      double one = Measure.lampiSteadily(workload, RunSetup.parallel(1));
      double two = Measure.lampiSteadily(workload, RunSetup.parallel(2));
      table.row(workload, time(left), atMost(1.2, one / left), atLeast(1.6, left / two));
    }
  }

  private static void links() {
    RatioTable table =
        new RatioTable(
            "Links",
            "program",
            "milner",
            "internal ÷ milner (at most 3)",
            "optimised ÷ milner (at most 3)");
    Workload small = Workload.of("church.lam", 12, 531441);
    for (Workload workload : List.of(small, Workload.CHURCH, Workload.FIB, Workload.QUEENS)) {
      double milner = Measure.lampi(workload, RunSetup.FUSED);
      double internal = Measure.lampi(workload, RunSetup.encoded(EncodingKind.INTERNAL));
      double optimised = Measure.lampi(workload, RunSetup.encoded(EncodingKind.OPTIMISED));
      table.row(
          workload, time(milner), atMost(3, internal / milner), atMost(3, optimised / milner));
    }
  }

  private static void scaling() {
    RatioTable table =
        new RatioTable(
            "Ten times the work", "program", "time", "time (at most 12)", "memory (at most 12)");
    scaling(table, "fused", RunSetup.FUSED, "loop.lam", 10_000_000, false);
    scaling(table, "fused", RunSetup.FUSED, "deep.lam", 1_000_000, true);
    scaling(table, "actors", RunSetup.ACTORS, "loop.lam", 10_000, false);
  }

  private static void scaling(
      RatioTable table,
      String engine,
      RunSetup setup,
      String program,
      long size,
      boolean givesSize) {
    Workload small = Workload.of(program, size, givesSize ? size : 1);
    Workload large = Workload.of(program, 10 * size, givesSize ? 10 * size : 1);
    Measure.Cost once = Measure.cost(small, setup);
    Measure.Cost tenfold = Measure.cost(large, setup);
    table.row(
        small + " on " + engine,
        time(once.seconds()),
        atMost(12, tenfold.seconds() / once.seconds()),
        atMost(12, tenfold.bytes() / once.bytes()));
  }

  private static void start() {
    RatioTable table = new RatioTable("Start", "command", "time", "÷ empty JVM");
    List<String> empty = List.of(Measure.JAVA, "-cp", ".", Empty.class.getName());
    start(table, empty, 10, "1", "run", "-e", "1");
    start(table, empty, 4, "p<1>", "encode", "-e", "1");
    start(table, empty, 4, "1", "reduce", "-e", "1");
    start(table, empty, 4, "1", "trace", "list", "--count", "--depth", "0", "-e", "1");
    start(table, empty, 4, "yes", "check", "-e", "1", "-e", "1");
  }

  private static void start(
      RatioTable table, List<String> empty, int target, String expected, String... arguments) {
    List<String> command = new ArrayList<>(List.of(Measure.LAMPI));
    command.addAll(List.of(arguments));
    List<Double> peer = new ArrayList<>();
    List<Double> own = new ArrayList<>();
    for (int i = 0; i < 21; i++) {
      peer.add(Measure.command(empty, ""));
      own.add(Measure.command(command, expected));
    }
    double seconds = Measure.median(own);
    table.row(
        "`lampi %s` (at most %d)".formatted(String.join(" ", arguments), target),
        time(seconds),
        atMost(target, seconds / Measure.median(peer)));
  }

  /** This section has no targets, and needs more of Akka on its class path than lampi does. */
  private static void akkaCluster() {
    String jars = Workload.HOME.resolve("bench/target/akka") + "/*";
    List<String> command = MessageBench.akkaCommand(List.of(jars), AkkaClusterBench.class);
    System.out.println("\n" + Measure.output(Measure.SCRATCH, command));
  }

  /** The program whose start is the yardstick. */
  static final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
  }
}
