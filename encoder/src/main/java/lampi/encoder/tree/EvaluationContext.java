package lampi.encoder.tree;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An evaluation context, as a stack of nodes that each have a hole, the innermost on top. */
public final class EvaluationContext {
  public static final EvaluationContext EMPTY = new EvaluationContext(NamelessTerm.HOLE, null);

  private final NamelessTerm frame;
  private final @Nullable EvaluationContext outer;
  private final int depth;
  private final int hash;
  final BigInteger introduced;

  EvaluationContext(NamelessTerm frame, @Nullable EvaluationContext outer) {
    this.frame = frame;
    this.outer = outer;
    depth = outer == null ? 0 : outer.depth + 1;
    hash = outer == null ? 0 : 31 * outer.hash + frame.hashCode() + depth;
    introduced =
        outer == null ? frame.introduced : NamelessTerm.union(outer.introduced, frame.introduced);
  }

  NamelessTerm frame() {
    return frame;
  }

  EvaluationContext outer() {
    return Objects.requireNonNull(outer);
  }

  public int depth() {
    return depth;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(Object other) {
    if (!(other instanceof EvaluationContext that && hash == that.hash && depth == that.depth)) {
      return false;
    }
    for (EvaluationContext a = this, b = that; a != b; a = a.outer(), b = b.outer()) {
      if (a.frame != b.frame) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
