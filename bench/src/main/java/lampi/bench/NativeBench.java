package lampi.bench;

import static lampi.bench.RatioTable.atMost;
import static lampi.bench.RatioTable.figure;
import static lampi.bench.RatioTable.memory;
import static lampi.bench.RatioTable.memoryAgainst;
import static lampi.bench.RatioTable.time;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The sections on everyday programs, against native code. Each program is written in λ, Chez Scheme
 * and OCaml, and all three must print the same checksum. A peer has the same algorithm, with the
 * data that are natural in its own language. Every time is that of a whole command with default
 * settings, less that of the same command on a program that does nothing.
 */
final class NativeBench {
  /** A program, and a size at which Chez takes one or two seconds. */
  private record Case(String name, long size) {}

  /** The most that lampi's time ÷ Chez's may be, as a geometric mean and for any one program. */
  private record Target(double mean, double each) {}

  /** The programs of one table. Their folder in bench/programs has the name of their section. */
  private record Group(String section, String title, Target target, List<Case> cases) {}

  /** The median run of one program in each language. */
  private record Runs(Sample chez, Sample ocaml, Sample lampi) {}

  private static final Target FOR_CLOSURES = new Target(1.5, 3);
  private static final Target FOR_DATA = new Target(1, 2);

  private static final Group CLOSURES =
      new Group(
          "closures",
          "Programs of closures",
          FOR_CLOSURES,
          List.of(
              new Case("state", 50_000_000),
              new Case("cells", 10_000_000),
              new Case("pipeline", 6000),
              new Case("trees", 800),
              new Case("random", 6_000_000),
              new Case("tak", 11),
              new Case("mergesort", 2_000_000),
              new Case("interpreter", 34)));

  private static final Group DATA =
      new Group(
          "data",
          "Programs with native data",
          FOR_DATA,
          List.of(
              new Case("parser", 4000),
              new Case("algebra", 3000),
              new Case("redblack", 40),
              new Case("heap", 2_000_000),
              new Case("nbody", 1_400_000),
              new Case("pidigits", 4000),
              new Case("typecheck", 25_000),
              new Case("ledger", 500)));

  /** Nobody tunes lampi on these, so they show whether a gain carries over to other programs. */
  private static final List<Group> HELD_ASIDE =
      List.of(
          new Group(
              "held-aside",
              "Programs of closures, held aside",
              FOR_CLOSURES,
              List.of(
                  new Case("combinators", 24_000),
                  new Case("streams", 13_000),
                  new Case("models", 34),
                  new Case("trie", 1_200_000))),
          new Group(
              "held-aside",
              "Programs with native data, held aside",
              FOR_DATA,
              List.of(
                  new Case("fourier", 3000),
                  new Case("machine", 1_800_000),
                  new Case("spelling", 1500),
                  new Case("huffman", 900))));

  private NativeBench() {}

  static void closures() {
    all(CLOSURES);
  }

  static void data() {
    all(DATA);
  }

  static void heldAside() {
    HELD_ASIDE.forEach(NativeBench::all);
  }

  /** A section for each program alone, by a name such as {@code data:heap}. */
  static Map<String, Runnable> singlePrograms() {
    List<Group> groups = new ArrayList<>(List.of(CLOSURES, DATA));
    groups.addAll(HELD_ASIDE);
    Map<String, Runnable> sections = new LinkedHashMap<>();
    for (Group group : groups) {
      for (Case program : group.cases()) {
        sections.put(
            group.section() + ":" + program.name(),
            () -> compare(table(group), group, program, start()));
      }
    }
    return sections;
  }

  private static void all(Group group) {
    RatioTable table = table(group);
    Runs start = start();
    List<Double> toChez = new ArrayList<>();
    List<Double> toOcaml = new ArrayList<>();
    for (Case program : group.cases()) {
      Runs runs = compare(table, group, program, start);
      double lampi = runs.lampi().secondsAfter(start.lampi());
      toChez.add(lampi / runs.chez().secondsAfter(start.chez()));
      toOcaml.add(lampi / runs.ocaml().secondsAfter(start.ocaml()));
    }
    double target = group.target().mean();
    table.row(
        "geometric mean (at most " + figure(target) + ")",
        "",
        "",
        "",
        atMost(target, Measure.geometricMean(toChez)),
        figure(Measure.geometricMean(toOcaml)),
        "",
        "");
  }

  private static RatioTable table(Group group) {
    return new RatioTable(
        group.title(),
        "program",
        "Chez",
        "OCaml",
        "lampi",
        "lampi ÷ Chez (at most " + figure(group.target().each()) + ")",
        "lampi ÷ OCaml",
        "Chez's memory",
        RatioTable.MEMORY_TARGET);
  }

  /** Prints the row of one program, and returns the runs behind it. */
  private static Runs compare(RatioTable table, Group group, Case program, Runs start) {
    Workload workload = workload(group.section() + "/" + program.name(), program.size());
    Runs runs = measure(workload);
    double chez = runs.chez().secondsAfter(start.chez());
    double ocaml = runs.ocaml().secondsAfter(start.ocaml());
    double lampi = runs.lampi().secondsAfter(start.lampi());
    table.row(
        workload,
        time(chez),
        time(ocaml),
        time(lampi),
        atMost(group.target().each(), lampi / chez),
        figure(lampi / ocaml),
        memory(runs.chez()),
        memoryAgainst(runs.chez(), runs.lampi()));
    return runs;
  }

  private static Runs start() {
    return measure(workload("start", 1));
  }

  /**
   * It has no expected result of its own, as Chez gives the checksum that the others must print.
   */
  private static Workload workload(String program, long size) {
    return new Workload(Workload.HOME.resolve("bench/programs/" + program + ".lam"), size, "");
  }

  private static Runs measure(Workload workload) {
    String size = Long.toString(workload.size());
    String script = Measure.PEERS.resolve("chez/" + workload.name() + ".ss").toString();
    List<String> chez = List.of("scheme", "--optimize-level", "2", "--program", script, size);
    // OCaml 4 recurses on the system's stack, whose usual limit is too low for the merge sort.
    String withDeepStack = "ulimit -s \"$(ulimit -H -s)\" && exec \"$0\" \"$1\"";
    List<String> ocaml = List.of("sh", "-c", withDeepStack, buildOcaml(workload.name()), size);
    List<String> lampi = List.of(Measure.LAMPI, "run", workload.writeSized());
    List<Sample> medians = Sample.inTurns(Sample.NO_INPUT, List.of(chez, ocaml, lampi));
    return new Runs(medians.get(0), medians.get(1), medians.get(2));
  }

  /** Compiles a copy of the peer, since the compiler writes its object files beside the source. */
  private static String buildOcaml(String name) {
    String text = new Workload(Measure.PEERS.resolve("ocaml/" + name + ".ml"), 0, "").text();
    Path source = Measure.write("peer.ml", text);
    String executable = Measure.SCRATCH.resolve("peer").toString();
    List<String> command = new ArrayList<>(List.of("ocamlfind", "ocamlopt", "-O3"));
    command.addAll(List.of("-inline", "200", "-package", "zarith", "-linkpkg"));
    command.addAll(List.of(source.toString(), "-o", executable));
    Measure.output(Measure.SCRATCH, command);
    return executable;
  }
}
