package lampi.cluster.connection;

import java.util.Arrays;
import lampi.cluster.transport.MalformedMessage;
import org.jspecify.annotations.Nullable;

/** Turns the pieces of a {@link MessageFramer}'s stream back into messages. */
final class MessageAssembler {
  interface Recipient {
    void take(byte[] message, boolean notice);
  }

  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final int HEADER_BITS = 35;

  private long header;
  private int headerBits;

  /**
   * The message so far, or null while a header is being read. The array grows only as bytes arrive,
   * so a false length in a header cannot exhaust the heap.
   */
  private byte @Nullable [] message;

  private int filled;

  void add(byte[] piece, Recipient recipient) {
    int at = 0;
    while (at < piece.length) {
      if (message == null && !endsHeader(piece[at++])) {
        continue;
      }
      int length = (int) (header >>> 1);
      int more = Math.min(length - filled, piece.length - at);
      byte[] grown = room(filled + more, length);
      System.arraycopy(piece, at, grown, filled, more);
      at += more;
      filled += more;
      message = grown;
      if (filled == length) {
        boolean notice = (header & 1) == 1;
        message = null;
        header = 0;
        headerBits = 0;
        filled = 0;
        recipient.take(grown, notice);
      }
    }
  }

  private boolean endsHeader(byte next) {
    header |= (next & 0x7fL) << headerBits;
    headerBits += 7;
    if (header >>> 1 > LONGEST_ARRAY || (next < 0 && headerBits == HEADER_BITS)) {
      throw new MalformedMessage("its length is beyond any array");
    }
    return next >= 0;
  }

  private byte[] room(int needed, int length) {
    if (message == null) {
      return new byte[needed];
    }
    return needed <= message.length
        ? message
        : Arrays.copyOf(message, (int) Math.min(length, 4L * needed));
  }
}
