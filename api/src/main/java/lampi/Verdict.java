package lampi;

import java.util.List;
import lampi.calculus.trace.Action;
import lampi.check.VerdictText;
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

  private final CheckVerdict verdict;

  Verdict(CheckVerdict verdict) {
    this.verdict = verdict;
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

  /** What {@code lampi check} prints. */
  @Override
  public String toString() {
    return VerdictText.of(verdict).stripTrailing();
  }
}
