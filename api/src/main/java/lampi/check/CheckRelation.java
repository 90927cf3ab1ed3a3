package lampi.check;

import lampi.checker.TermRelation;
import lampi.checker.bisimulation.ProcessRelation;

/** The relations that a check decides. The public enum {@code lampi.Relation} explains them. */
public enum CheckRelation {
  ENF,
  ETA,
  BELOW,
  STRONG,
  WEAK,
  EXPANSION;

  /** Whether it compares the states of processes, and not their trees or traces. */
  public boolean isOfStates() {
    return this == STRONG || this == WEAK || this == EXPANSION;
  }

  TermRelation ofTerms() {
    return TermRelation.valueOf(name());
  }

  ProcessRelation ofProcesses() {
    return ProcessRelation.valueOf(name());
  }
}
