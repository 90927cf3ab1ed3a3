package lampi.encoder.tree;

import java.math.BigInteger;

/**
 * A term in its one decomposition E[R]. Either R is a value and E is empty, or R is any other form
 * whose evaluated parts are values. It may be unable to step.
 */
public record Redex(EvaluationContext context, NamelessTerm focus) {
  /** The free variables that were introduced on the way down a tree, the first as bit 0. */
  public BigInteger introduced() {
    return NamelessTerm.union(context.introduced, focus.introduced);
  }

  // equals and hashCode are written by hand, because the JVM links a record's generated ones
  // at run time, which slows every start.
  @Override
  public boolean equals(Object other) {
    return other instanceof Redex that && focus.equals(that.focus) && context.equals(that.context);
  }

  @Override
  public int hashCode() {
    return 31 * context.hashCode() + focus.hashCode();
  }
}
