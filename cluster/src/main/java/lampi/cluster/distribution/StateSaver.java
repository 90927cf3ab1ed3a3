package lampi.cluster.distribution;

import lampi.calculus.text.HeapMonitor;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.transport.MessageTooLarge;
import org.jspecify.annotations.Nullable;

/**
 * Saves one node's state. It decides whether a piece continues the chain or begins a new one, and
 * gives up on a state that is too large. The run state's lock guards it.
 */
final class StateSaver {
  /** A writer takes about so many bytes of the heap for each byte that it writes. */
  private static final int HEAP_PER_SAVED_BYTE = 12;

  /** A state that was too large is not tried again for so many times as long as that took. */
  private static final int WORKING_PER_FAILING = 20;

  /** The later pieces of a chain may take so many times as long as its first. */
  private static final int LATER_PER_FIRST = 10;

  private final NameDirectory directory;
  private final @Nullable RootContext context;
  private final Peers peers;

  private @Nullable SnapshotWriter writer;
  private long nanosLeftForChain;
  private long tooLargeUntil;

  StateSaver(NameDirectory directory, @Nullable RootContext context, Peers peers) {
    this.directory = directory;
    this.context = context;
    this.peers = peers;
  }

  /**
   * Writes the next piece, of at most {@code limit} bytes.
   *
   * @param continues whether more saves are likely to follow soon
   */
  NodeReport.Save save(int limit, boolean continues) {
    long start = peers.now();
    if (writer == null || !continues || !writer.isWorthContinuing() || nanosLeftForChain < 0) {
      endChain();
    }
    SnapshotWriter before = writer;
    byte[] piece = start < tooLargeUntil ? null : nextPiece(limit, continues);
    boolean isWhole = before == null || writer != before;
    long nanos = peers.now() - start;
    if (piece == null && continues && start >= tooLargeUntil) {
      tooLargeUntil = start + WORKING_PER_FAILING * nanos;
    }
    nanosLeftForChain = isWhole ? LATER_PER_FIRST * nanos : nanosLeftForChain - nanos;
    return new NodeReport.Save(isWhole, piece == null ? new byte[0] : piece);
  }

  /** The next piece will be whole. A chain keeps alive all that it has written. */
  void endChain() {
    writer = null;
    if (context != null) {
      context.ports.forgetChanges();
    }
  }

  /** Gives null if the state is too large, for the limit or for the heap. */
  private byte @Nullable [] nextPiece(int limit, boolean continues) {
    long room = room();
    byte[] piece = write(Math.min(limit, room), continues);
    if (piece == null && continues && room < limit && HeapMonitor.mayBeMuchGarbage()) {
      System.gc();
      return write(Math.min(limit, room()), true);
    }
    return piece;
  }

  private byte @Nullable [] write(long limit, boolean continues) {
    SnapshotWriter next = writer == null ? new SnapshotWriter(directory, continues) : writer;
    try {
      byte[] piece = next.save(context, (int) limit);
      writer = continues ? next : null;
      return piece;
    } catch (MessageTooLarge | OutOfMemoryError e) {
      endChain();
      return null;
    }
  }

  /** The most bytes that the heap lets this node save. */
  private static long room() {
    Runtime jvm = Runtime.getRuntime();
    return (jvm.maxMemory() - jvm.totalMemory() + jvm.freeMemory()) / HEAP_PER_SAVED_BYTE;
  }
}
