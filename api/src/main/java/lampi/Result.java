package lampi;

import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import lampi.run.RunReport;

/** What a run printed, how it ended, and what it cost. */
public final class Result {
  private final RunReport report;
  private final String output;

  Result(RunReport report, String output) {
    this.report = report;
    this.output = output;
  }

  /** How the run ended. */
  public Ending ending() {
    return switch (report.reason()) {
      case DONE -> Ending.DONE;
      case STUCK, WRONG -> Ending.WRONG;
      case LIMIT -> Ending.LIMIT;
      case INTERRUPTED -> Ending.STOPPED;
      case FAILED -> Ending.CLUSTER_FAILED;
    };
  }

  /** What {@code lampi run} would print, line ends included; empty if it went to a stream. */
  public String output() {
    return output;
  }

  /** Why the run has no result, in words for a person; empty if it is done. */
  public String message() {
    return report.message();
  }

  /** The number of steps that were really performed, without those of reading the result back. */
  public long communications() {
    return report.statistics().communications();
  }

  /** The communications of each node, by its name. */
  public Map<String, Long> communicationsByNode() {
    return Collections.unmodifiableMap(report.statistics().byNode());
  }

  /** Further figures of the engine. Their labels are for people, and may change. */
  public Map<String, Long> counters() {
    return Collections.unmodifiableMap(report.statistics().counters());
  }

  /** The time from the start of the process to the end of the run; zero if it never began. */
  public Duration elapsed() {
    return report.elapsed();
  }

  /** The output of a run that is done, and otherwise its message. */
  @Override
  public String toString() {
    return ending() == Ending.DONE ? output.stripTrailing() : message();
  }
}
