package lampi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lampi.calculus.trace.Action;
import lampi.check.Finding;
import lampi.checker.CheckVerdict;
import lampi.checker.CheckVerdict.No;
import lampi.checker.CheckVerdict.Yes;

/** The outcome of a check. Neither a yes nor a no is ever a guess. */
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

  private final Finding finding;
  private final CheckVerdict verdict;

  Verdict(Finding finding) {
    this.finding = finding;
    this.verdict = finding.verdict();
  }

  /** Whether the programs are related. */
  public Answer answer() {
    return verdict instanceof Yes ? Answer.YES : verdict instanceof No ? Answer.NO : Answer.UNKNOWN;
  }

  /** Why, in a sentence or two for a person. */
  public String reason() {
    return verdict.reason();
  }

  /**
   * The actions of a trace that only one side has, such as {@code p<@1>}. Empty unless the answer
   * is no and the relation is {@link Relation#ETA} or {@link Relation#BELOW}.
   */
  public List<String> witness() {
    return verdict instanceof No no && no.witness().isPresent()
        ? no.witness().get().trace().stream().map(Action::toString).toList()
        : List.of();
  }

  /** The outcome of {@link CheckOptions#confirm}, if that was chosen. */
  public Optional<Bearing> confirmation() {
    return Optional.ofNullable(finding.confirmation())
        .map(it -> Bearing.valueOf(it.agreement().name()));
  }

  /**
   * The systems of equations as π programs, under the keys {@code plain} and {@code optimised}. It
   * is empty unless they were asked for, and the answer is a yes by trees without data.
   */
  public Map<String, String> equations() {
    return Collections.unmodifiableMap(finding.equations());
  }

  /** What {@code lampi check --json} prints, without the line end. */
  public String json() {
    try {
      return finding.json().stripTrailing();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What {@code lampi check} prints. */
  @Override
  public String toString() {
    return finding.text().stripTrailing();
  }
}
