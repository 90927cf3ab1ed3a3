package lampi;

/** The ways in which two programs can be related. */
public enum Relation {
  /** They have the same Eager Tree. Only λ-terms have one. */
  ENF,
  /** They have the same Eager Tree up to η, which is to say the same traces. */
  ETA,
  /** Every trace of the left is a trace of the right. */
  BELOW,
  /**
   * Their processes are strongly bisimilar: each can answer any transition of the other by the
   * same.
   */
  STRONG,
  /** Their processes are weakly bisimilar: the same, but internal steps do not count. */
  WEAK,
  /** They are weakly bisimilar, and the right takes at least as many internal steps as the left. */
  EXPANSION
}
