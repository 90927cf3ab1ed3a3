package lampi.checker;

import java.util.Locale;

/** The relations between terms. */
public enum TermRelation {
  /** Eager normal-form bisimilarity: the same Eager Tree. */
  ENF("have the same Eager Tree"),
  /** The same with η, which is trace equivalence. */
  ETA("have the same Eager Tree up to η, and so the same traces"),
  /** The preorder, in which divergence is below everything. It is trace inclusion. */
  BELOW("are in order: every trace of the left is a trace of the right");

  final String claim;

  TermRelation(String claim) {
    this.claim = claim;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
