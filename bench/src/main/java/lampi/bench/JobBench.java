package lampi.bench;

import static lampi.bench.RatioTable.atLeast;
import static lampi.bench.RatioTable.atMost;
import static lampi.bench.RatioTable.time;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sections on the examples that do a job. They run as whole commands, as a user runs them. */
final class JobBench {
  private static final Path EXAMPLES = Workload.HOME.resolve("examples");

  private JobBench() {}

  static void words() {
    RatioTable table =
        new RatioTable(
            "Word frequencies of 100 MB",
            "words are",
            "Python",
            "one worker",
            "÷ Python (at most 1)",
            "÷ time for 10 MB (at most 12)",
            "÷ memory for 10 MB (at most 12)");
    Path small = Corpus.of(10);
    Path large = Corpus.of(100);
    String example = new Workload(EXAMPLES.resolve("words.lam"), 0, "").text();
    for (String cut : List.of("letterRuns", "words")) {
      String program = Measure.write("words.lam", example.replace("letterRuns", cut)).toString();
      List<String> lampi =
          List.of(
              Measure.LAMPI,
              "run",
              program,
              "--arg",
              "1000000000",
              "--io",
              "text",
              "--workers",
              "1");
      List<String> python = List.of("python3", Measure.PEERS.resolve("words.py").toString(), cut);
      List<Sample> both = Sample.inTurns(large, List.of(python, lampi));
      Sample tenth = Sample.inTurns(small, List.of(lampi)).get(0);
      Sample own = both.get(1);
      table.row(
          "`" + cut + "`",
          time(both.get(0).seconds()),
          time(own.seconds()),
          atMost(1, own.seconds() / both.get(0).seconds()),
          atMost(12, own.seconds() / tenth.seconds()),
          atMost(12, own.kilobytes() / tenth.kilobytes()));
    }
  }

  static void picture() {
    RatioTable table =
        new RatioTable("The Mandelbrot picture", "shared by", "one", "two", "one ÷ two");
    List<Sample> workers =
        Sample.inTurns(
            Sample.NO_INPUT, List.of(picture("--workers", "1"), picture("--workers", "2")));
    double one = workers.get(0).seconds();
    double two = workers.get(1).seconds();
    table.row("workers (at least 1.6)", time(one), time(two), atLeast(1.6, one / two));
    List<Sample> nodes =
        Sample.inTurns(
            Sample.NO_INPUT,
            List.of(
                picture("--workers", "1", "--nodes", "1"),
                picture("--workers", "1", "--nodes", "2")));
    one = reportedSeconds(nodes.get(0));
    two = reportedSeconds(nodes.get(1));
    table.row("nodes (at least 1.5)", time(one), time(two), atLeast(1.5, one / two));
  }

  private static List<String> picture(String... flags) {
    List<String> command =
        new ArrayList<>(
            List.of(Measure.LAMPI, "run", EXAMPLES.resolve("mandelbrot.lam").toString()));
    command.addAll(List.of("--arg", "900", "--arg", "30000", "--as", "text", "--stats"));
    command.addAll(List.of(flags));
    return command;
  }

  /** The time of {@code --stats}, which leaves out the start of the nodes' JVMs. */
  private static double reportedSeconds(Sample sample) {
    Matcher line = Pattern.compile("time: (\\d+) ms").matcher(sample.errors());
    if (!line.find()) {
      throw new IllegalStateException("no time was reported: " + sample.errors());
    }
    return Long.parseLong(line.group(1)) / 1000.0;
  }
}
