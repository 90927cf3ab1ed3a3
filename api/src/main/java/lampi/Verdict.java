package lampi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import lampi.check.Report;

/** The outcome of a check or a verification. Neither a yes nor a no is ever a guess. */
public final class Verdict {
  /** The question is undecidable, so there are three answers. */
  public enum Answer {
    YES,
    NO,
    /** A limit came first, or the theory does not say. */
    UNKNOWN
  }

  /** What playing traces on the actors says of a verdict. */
  public enum Bearing {
    CONFIRMS,
    /** A limit came first, a process chose differently, or the verdict is unknown. */
    INCONCLUSIVE,
    /** The checker and the runtime disagree, which is a fault of lampi. */
    CONTRADICTS
  }

  private final Report finding;

  Verdict(Report finding) {
    this.finding = finding;
  }

  /** Whether the programs are related, or whether every run ends well. */
  public Answer answer() {
    return Answer.valueOf(finding.answer().toUpperCase(Locale.ROOT));
  }

  /** Why, in a sentence or two for a person. */
  public String reason() {
    return finding.reason();
  }

  /**
   * For a no, the actions that show it, such as {@code p<@1>}. They are a trace that only one side
   * has, or else those of one play of the bisimulation game, or the steps of a schedule. {@link
   * Relation#ENF} gives none.
   */
  public List<String> witness() {
    return finding.witness();
  }

  /** The outcome of {@link CheckOptions#confirm}, if that was chosen. */
  public Optional<Bearing> confirmation() {
    return finding.agreement().map(it -> Bearing.valueOf(it.name()));
  }

  /**
   * The systems of equations as π programs, under the keys {@code plain} and {@code optimised}. It
   * is empty unless they were asked for, and the answer is a yes by trees without data.
   */
  public Map<String, String> equations() {
    return Collections.unmodifiableMap(finding.equations());
  }

  /** What the command prints with {@code --json}, without the line end. */
  public String json() {
    try {
      return finding.json().stripTrailing();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What {@code lampi check} or {@code lampi verify} prints. */
  @Override
  public String toString() {
    return finding.text().stripTrailing();
  }
}
