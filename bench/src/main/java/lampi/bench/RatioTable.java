package lampi.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** A Markdown table, printed a row at a time, that marks each ratio that misses its target. */
final class RatioTable {
  private static final List<String> MISSES = new ArrayList<>();

  /** The heading of a column whose cells come from {@link #memoryAgainst}. */
  static final String MEMORY_TARGET = "lampi's memory (at most 3 × that + 250 MB)";

  private final String title;

  RatioTable(String title, String... columns) {
    this.title = title;
    System.out.println("\n### " + title + "\n");
    System.out.println("| " + String.join(" | ", columns) + " |");
    System.out.println("|---" + "|--:".repeat(columns.length - 1) + "|");
  }

  /** The rows of all tables so far that missed a target. */
  static List<String> misses() {
    return List.copyOf(MISSES);
  }

  void row(Object label, String... cells) {
    String row = "| " + label + " | " + String.join(" | ", cells) + " |";
    System.out.println(row);
    if (row.contains("(missed)")) {
      MISSES.add(title + ": " + label);
    }
  }

  static String time(double seconds) {
    if (seconds < 0.001) {
      return figure(1e6 * seconds) + " µs";
    }
    return seconds < 1 ? figure(1000 * seconds) + " ms" : figure(seconds) + " s";
  }

  static String memory(Sample sample) {
    return figure(sample.megabytes()) + " MB";
  }

  static String memoryAgainst(Sample peer, Sample own) {
    return memory(own) + (own.megabytes() <= 3 * peer.megabytes() + 250 ? "" : " (missed)");
  }

  static String atMost(double target, double ratio) {
    return figure(ratio) + (ratio <= target ? "" : " (missed)");
  }

  static String below(double target, double ratio) {
    return figure(ratio) + (ratio < target ? "" : " (missed)");
  }

  static String atLeast(double target, double ratio) {
    return figure(ratio) + (ratio >= target ? "" : " (missed)");
  }

  static String figure(double value) {
    return new BigDecimal(value, new MathContext(3)).toPlainString();
  }
}
