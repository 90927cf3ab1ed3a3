package lampi;

import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import lampi.run.RunReport;
import org.jspecify.annotations.Nullable;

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
    return Ending.of(report.reason());
  }

  /**
   * The result of a λ-program, in the Java types that {@link lampi} lists. Each call makes a copy.
   *
   * @throws RunException if the run is not done
   * @throws IllegalStateException if the result holds a function, or the program is a π process or
   *     writes a Church stream
   */
  public @Nullable Object value() {
    Object value = report.value();
    if (ending() != Ending.DONE) {
      throw failure();
    } else if (value == null) {
      throw new IllegalStateException("the run has no result that is data; see output()");
    }
    return JavaValues.toJava(value);
  }

  /**
   * Whether the output lacks something: read-back printed {@code …} for a part of the result, or
   * the run was ended from outside, as by a limit or a closed stream.
   */
  public boolean isCutShort() {
    return report.hasGaps() || (ending() != Ending.DONE && ending() != Ending.WRONG);
  }

  /** What a Java function or the output stream threw, if that ended the run. */
  public Optional<Throwable> exception() {
    return Optional.ofNullable(report.thrown());
  }

  RunException failure() {
    return new RunException(ending(), message(), report.thrown());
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
