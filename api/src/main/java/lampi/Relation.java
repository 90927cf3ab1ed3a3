package lampi;

/** The ways in which two programs can be related. */
public enum Relation {
  /** They have the same Eager Tree. Only λ-terms have one. */
  ENF,
  /** They have the same Eager Tree up to η, which is to say the same traces. */
  ETA,
  /** Every trace of the left is a trace of the right. */
  BELOW
}
