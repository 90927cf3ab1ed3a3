package lampi.checker;

import lampi.checker.arithmetic.PathCondition;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;

/** Two terms that are to be related, for all values of their variables that meet a condition. */
record TermPair(Redex left, Redex right, PathCondition condition) {
  TermPair(Redex left, Redex right) {
    this(left, right, PathCondition.NOTHING);
  }

  boolean isIdentity() {
    return left.equals(right);
  }

  /** The same terms, with as much of a condition as bears on them. */
  TermPair under(PathCondition known, NamelessTerms nodes) {
    return new TermPair(left, right, known.bearingOn(nodes.liveIn(left, right)));
  }

  // equals and hashCode are written by hand, because the JVM links a record's generated ones
  // at run time, which slows every start.
  @Override
  public boolean equals(Object other) {
    return other instanceof TermPair that
        && left.equals(that.left)
        && right.equals(that.right)
        && condition.equals(that.condition);
  }

  @Override
  public int hashCode() {
    return 0x9E3779B1 * left.hashCode() + right.hashCode() + 31 * condition.hashCode();
  }
}
