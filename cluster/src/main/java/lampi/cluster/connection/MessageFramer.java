package lampi.cluster.connection;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Turns messages into a byte stream that may be cut into pieces anywhere. Each message is preceded
 * by a varint header: twice its length, plus one if it is a membership notice.
 */
final class MessageFramer {
  private final Deque<byte[]> chunks = new ArrayDeque<>();
  private int taken;
  private long size;

  void add(byte[] message, boolean notice) {
    long value = 2L * message.length + (notice ? 1 : 0);
    byte[] header = new byte[(Long.SIZE - Long.numberOfLeadingZeros(value | 1) + 6) / 7];
    for (int i = 0; i < header.length; i++, value >>>= 7) {
      header[i] = (byte) (value > 0x7f ? value | 0x80 : value);
    }
    chunks.add(header);
    if (message.length > 0) {
      chunks.add(message);
    }
    size += (long) header.length + message.length;
  }

  long size() {
    return size;
  }

  /** Removes and returns at most {@code most} bytes from the start of the stream. */
  byte[] cut(int most) {
    byte[] piece = new byte[(int) Math.min(most, size)];
    for (int filled = 0; filled < piece.length; ) {
      byte[] chunk = chunks.element();
      int length = Math.min(chunk.length - taken, piece.length - filled);
      System.arraycopy(chunk, taken, piece, filled, length);
      filled += length;
      taken += length;
      if (taken == chunk.length) {
        chunks.remove();
        taken = 0;
      }
    }
    size -= piece.length;
    return piece;
  }
}
