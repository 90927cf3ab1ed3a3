package lampi.bench;

import static java.util.Objects.requireNonNullElse;
import static lampi.bench.RatioTable.atMost;
import static lampi.bench.RatioTable.figure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The section on weak bisimilarity. lampi and pisim22 each decide the same pairs of files, {@code
 * X.1.pi} and {@code X.2.pi}, which must all be weakly bisimilar. Every time is that of one whole
 * command, so lampi's includes the start of its JVM.
 */
final class BisimulationBench {
  private static final double TARGET = 0.1;

  /** The target holds where the peer takes longer than this. */
  private static final double SLOW_SECONDS = 10;

  private static final String USUAL_CAP_SECONDS = "120";
  private static final String LEFT = ".1.pi";
  private static final String RIGHT = ".2.pi";

  /** At its limit, 15,000 by default, pisim22 silently compares only the states that it has. */
  private static final String MOST_STATES = "1000000000";

  private static final String HOW_TO_GET =
      "To get pisim22, clone github.com/yungene/pisim22 outside this repository, and set PISIM22"
          + " to that folder or to the program that `go build` makes there.";

  private final Path pisim22;
  private final Path folder;
  private final double capSeconds;

  private BisimulationBench(Path pisim22) {
    this.pisim22 = pisim22;
    this.folder = pairFolder(pisim22);
    this.capSeconds =
        Double.parseDouble(requireNonNullElse(System.getenv("PISIM22_CAP"), USUAL_CAP_SECONDS));
  }

  /** Compares on the pairs with these names, or on all if there are none. */
  static void run(List<String> chosen) {
    RatioTable table =
        new RatioTable(
            "Weak bisimilarity",
            "pair",
            "pisim22",
            "lampi",
            "lampi ÷ pisim22 (at most 0.1 where pisim22 takes over 10 s)");
    String peer = System.getenv("PISIM22");
    if (peer == null) {
      table.row("skipped, as PISIM22 is not set", "", "", "");
      System.out.println("\n" + HOW_TO_GET);
      return;
    }
    BisimulationBench bench = new BisimulationBench(program(Path.of(peer).toAbsolutePath()));
    List<String> pairs = bench.pairs();
    if (pairs.isEmpty() || !pairs.containsAll(chosen)) {
      throw new IllegalStateException("the pairs in " + bench.folder + " are " + pairs);
    }
    (chosen.isEmpty() ? pairs : chosen).forEach(pair -> bench.compare(table, pair));
  }

  /** The peer's program. Given a folder of sources without one, this builds it there. */
  private static Path program(Path given) {
    Path program = Files.isDirectory(given) ? given.resolve("pisim22") : given;
    if (!Files.exists(program) && Files.exists(given.resolve("go.mod"))) {
      Measure.output(given, List.of("go", "build", "-o", program.toString()));
    }
    if (!Files.isExecutable(program)) {
      throw new IllegalStateException(program + " is not a program. " + HOW_TO_GET);
    }
    return program;
  }

  private static Path pairFolder(Path pisim22) {
    String given = System.getenv("PISIM22_PAIRS");
    if (given != null) {
      return Path.of(given).toAbsolutePath();
    }
    Path beside = Workload.HOME.resolveSibling("shared/cases/pisim22/weak-bisimilar");
    return Files.isDirectory(beside) ? beside : pisim22.resolveSibling("test/weak-bisimilar");
  }

  private List<String> pairs() {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(LEFT))
          .map(name -> name.substring(0, name.length() - LEFT.length()))
          .filter(pair -> Files.exists(folder.resolve(pair + RIGHT)))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException("set PISIM22_PAIRS to a folder of pairs", e);
    }
  }

  private void compare(RatioTable table, String pair) {
    String left = folder.resolve(pair + LEFT).toString();
    String right = folder.resolve(pair + RIGHT).toString();
    CappedRun peer = peerAtItsBest(left, right);
    CappedRun own =
        CappedRun.of(
            List.of(
                Measure.LAMPI, "check", left, right, "--language", "pifra", "--relation", "weak"),
            capSeconds);
    table.row(pair, peer.time(), own.time(), ratio(peer, own));
  }

  /**
   * The faster of two runs, with and without the collection of unused names. That mostly helps, so
   * it goes first, and the other run is stopped as soon as it has lost.
   */
  private CappedRun peerAtItsBest(String left, String right) {
    CappedRun collecting = peer(left, right, "-gc=true", capSeconds);
    CappedRun plain =
        peer(left, right, "-gc=false", saysYes(collecting) ? collecting.seconds() : capSeconds);
    return saysYes(plain) || !(saysYes(collecting) || collecting.stopped()) ? plain : collecting;
  }

  private CappedRun peer(String left, String right, String collection, double cap) {
    List<String> command = new ArrayList<>(List.of(pisim22.toString(), "-w", collection));
    command.addAll(List.of("-max-states", MOST_STATES, "-lts1", left, "-lts2", right));
    return CappedRun.of(command, cap);
  }

  private static boolean saysYes(CappedRun peer) {
    return peer.status() == 0 && peer.output().contains("Systems are BISIMILAR");
  }

  /** If the peer was stopped, the ratio is an upper bound. A wrong verdict has no ratio. */
  private static String ratio(CappedRun peer, CappedRun own) {
    if (own.status() != 0 || !own.output().matches("(?s)yes\\b.*")) {
      return "lampi did not say yes (missed)";
    } else if (!peer.stopped() && !saysYes(peer)) {
      return "pisim22 did not say yes (missed)";
    }
    double ratio = own.seconds() / peer.seconds();
    return (peer.stopped() ? "under " : "")
        + (peer.seconds() > SLOW_SECONDS ? atMost(TARGET, ratio) : figure(ratio));
  }
}
