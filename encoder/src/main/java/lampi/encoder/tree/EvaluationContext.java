package lampi.encoder.tree;

import java.math.BigInteger;
import java.util.Objects;
import lampi.calculus.data.Primitive;
import org.jspecify.annotations.Nullable;

/** An evaluation context, as a stack of nodes that each have a hole, the innermost on top. */
public final class EvaluationContext {
  public static final EvaluationContext EMPTY = new EvaluationContext(NamelessTerm.HOLE, null);

  private final NamelessTerm frame;
  private final @Nullable EvaluationContext outer;
  private final int depth;
  private final int hash;
  private final boolean parallel;
  final BigInteger introduced;

  EvaluationContext(NamelessTerm frame, @Nullable EvaluationContext outer) {
    this.frame = frame;
    this.outer = outer;
    parallel =
        (outer != null && outer.parallel)
            || (frame.label == Primitive.BOTH
                && frame.part(0).kind() == NamelessTerm.Kind.HOLE
                && !frame.part(1).isValue());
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

  /** Whether the hole is in the first part of an {@code @both} whose second part runs beside it. */
  public boolean isParallel() {
    return parallel;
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
