package lampi.encoder.tree;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An evaluation context, as a stack of nodes that each have a hole, the innermost on top. */
public final class Context {
  public static final Context EMPTY = new Context(Node.HOLE, null);

  private final Node frame;
  private final @Nullable Context outer;
  private final int depth;
  private final int hash;
  final BigInteger introduced;

  Context(Node frame, @Nullable Context outer) {
    this.frame = frame;
    this.outer = outer;
    depth = outer == null ? 0 : outer.depth + 1;
    hash = outer == null ? 0 : 31 * outer.hash + frame.hashCode() + depth;
    introduced = outer == null ? frame.introduced : Node.union(outer.introduced, frame.introduced);
  }

  Node frame() {
    return frame;
  }

  Context outer() {
    return Objects.requireNonNull(outer);
  }

  public int depth() {
    return depth;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(Object other) {
    if (!(other instanceof Context that && hash == that.hash && depth == that.depth)) {
      return false;
    }
    for (Context a = this, b = that; a != b; a = a.outer(), b = b.outer()) {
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
