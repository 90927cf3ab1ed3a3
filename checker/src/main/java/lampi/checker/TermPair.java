package lampi.checker;

import lampi.encoder.tree.Redex;

/** Two terms that are to be related. */
record TermPair(Redex left, Redex right) {
  boolean isIdentity() {
    return left.equals(right);
  }

  // equals and hashCode are written by hand, because the JVM links a record's generated ones
  // at run time, which slows every start.
  @Override
  public boolean equals(Object other) {
    return other instanceof TermPair that && left.equals(that.left) && right.equals(that.right);
  }

  @Override
  public int hashCode() {
    return 0x9E3779B1 * left.hashCode() + right.hashCode();
  }
}
