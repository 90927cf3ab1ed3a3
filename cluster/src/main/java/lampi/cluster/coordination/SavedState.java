package lampi.cluster.coordination;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One node's saved state, as a chain of pieces with the newest first. */
@SuppressWarnings("ArrayRecordComponent")
record SavedState(byte[] piece, @Nullable SavedState earlier, long bytes) {
  /** The state of a node that has never had any. */
  static final SavedState EMPTY = new SavedState(new byte[0], null, 0);

  SavedState then(byte[] next) {
    return new SavedState(next, this, bytes + next.length);
  }

  /** The pieces, oldest first. */
  Deque<byte[]> pieces() {
    Deque<byte[]> pieces = new ArrayDeque<>();
    for (SavedState it = this; it.earlier != null; it = it.earlier) {
      pieces.addFirst(it.piece);
    }
    return pieces;
  }
}
