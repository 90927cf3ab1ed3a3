package lampi.bench;

import static lampi.bench.RatioTable.atMost;
import static lampi.bench.RatioTable.memory;
import static lampi.bench.RatioTable.memoryAgainst;
import static lampi.bench.RatioTable.time;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The section on lazy programs. LambdaLisp is a Lisp interpreter that is one λ-term. It runs its
 * own examples in lampi by need and in clamb, an interpreter in C, and both must print the same.
 * Every time is that of a whole command less that of the same command on the identity, so it
 * includes the reading and compiling of the term.
 */
final class LazyBench {
  /** This leaves out lambdacraft.cl and meta-metacircular.lisp, which take clamb far longer. */
  private static final List<String> EXAMPLES =
      List.of(
          "arithmetic.cl",
          "backquote.cl",
          "block.cl",
          "counter.cl",
          "counter.lisp",
          "loop.cl",
          "malloc.lisp",
          "metacircular.lisp",
          "number-guessing-game.cl",
          "object-oriented.cl",
          "object-oriented.lisp",
          "read-print.cl",
          "reader-macro.cl");

  private static final String IDENTITY = "0010";

  /** The median run of one term on one input, in each interpreter. */
  private record Runs(Sample clamb, Sample lampi) {}

  private final Path clamb;
  private final Path lambdaLisp;

  private LazyBench(Path clamb, Path lambdaLisp) {
    this.clamb = clamb;
    this.lambdaLisp = lambdaLisp;
  }

  static void all() {
    run(EXAMPLES);
  }

  /** A section for each example alone, by a name such as {@code lazy:loop.cl}. */
  static Map<String, Runnable> singleExamples() {
    Map<String, Runnable> sections = new LinkedHashMap<>();
    EXAMPLES.forEach(example -> sections.put("lazy:" + example, () -> run(List.of(example))));
    return sections;
  }

  private static void run(List<String> examples) {
    RatioTable table =
        new RatioTable(
            "LambdaLisp by need",
            "example",
            "clamb",
            "lampi",
            "lampi ÷ clamb (at most 3)",
            "clamb's memory",
            RatioTable.MEMORY_TARGET);
    String clamb = System.getenv("CLAMB");
    String lambdaLisp = System.getenv("LAMBDALISP");
    if (clamb == null || lambdaLisp == null) {
      table.row("skipped, as CLAMB or LAMBDALISP is not set", "", "", "", "", "");
      return;
    }
    try {
      new LazyBench(Path.of(clamb), Path.of(lambdaLisp)).compare(table, examples);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void compare(RatioTable table, List<String> examples) throws IOException {
    String term = Files.readString(lambdaLisp.resolve("bin/lambdalisp.ulamb")).strip();
    Runs start = measure(IDENTITY, "1\n");
    List<Double> ratios = new ArrayList<>();
    for (String example : examples) {
      Runs runs = measure(term, input(example));
      double peer = runs.clamb().secondsAfter(start.clamb());
      double own = runs.lampi().secondsAfter(start.lampi());
      ratios.add(own / peer);
      table.row(
          example,
          time(peer),
          time(own),
          atMost(3, own / peer),
          memory(runs.clamb()),
          memoryAgainst(runs.clamb(), runs.lampi()));
    }
    if (examples.size() > 1) {
      double mean = Measure.geometricMean(ratios);
      table.row("geometric mean (at most 1.5)", "", "", atMost(1.5, mean), "", "");
    }
  }

  /** The text of an example, and then what LambdaLisp's tests type in if the example reads. */
  private String input(String example) throws IOException {
    Path typed = lambdaLisp.resolve("test/" + example + ".in");
    return Files.readString(lambdaLisp.resolve("examples/" + example))
        + (Files.exists(typed) ? Files.readString(typed) : "");
  }

  /** Both interpreters read the term from the same file. */
  private Runs measure(String digits, String input) throws IOException {
    String term = Files.write(Measure.SCRATCH.resolve("term.blc8"), pack(digits)).toString();
    List<String> peer = List.of(clamb.toString(), term);
    List<String> own =
        List.of(Measure.LAMPI, "run", term, "--encoding", "need", "--io", "numerals");
    List<Sample> medians = Sample.inTurns(Measure.write("term.in", input), List.of(peer, own));
    return new Runs(medians.get(0), medians.get(1));
  }

  /** Puts eight binary digits in a byte, the most significant first, and fills the last with 0. */
  private static byte[] pack(String digits) {
    byte[] bytes = new byte[(digits.length() + 7) / 8];
    for (int i = 0; i < digits.length(); i++) {
      if (digits.charAt(i) == '1') {
        bytes[i / 8] = (byte) (bytes[i / 8] | (0x80 >> (i % 8)));
      }
    }
    return bytes;
  }
}
