package lampi.context;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import lampi.runtime.threads.Daemons;

/**
 * A run's input, addressed by position. It reads only when asked, and keeps bytes until they are
 * released.
 */
public final class InputBuffer {
  static final int END = -1;
  private static final int CHUNK = 1 << 16;

  private final InputStream in;
  private byte[] kept;
  private int length;
  private long start;
  private long released;
  private boolean ended;

  /** The given bytes come first, and then the stream's. */
  public InputBuffer(byte[] first, InputStream in) {
    this.in = in;
    this.kept = first;
    this.length = first.length;
  }

  /** Whether {@link #at} can answer for this position without reading more. */
  boolean has(long position) {
    return ended || position < start + length;
  }

  /** A byte, or {@link #END}. */
  int at(long position) {
    return position < start + length ? Byte.toUnsignedInt(kept[(int) (position - start)]) : END;
  }

  /** Promises that nothing before this position is asked for again. */
  void release(long position) {
    released = position;
  }

  /** Waits for more input. A read cannot be interrupted, so it is done on another thread. */
  void fill() throws InterruptedException {
    append(Daemons.await(Daemons.supply("lampi-input", this::read)));
  }

  private byte[] read() {
    try {
      byte[] chunk = new byte[CHUNK];
      return Arrays.copyOf(chunk, Math.max(0, in.read(chunk)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void append(byte[] chunk) {
    ended = chunk.length == 0;
    if (length + chunk.length > kept.length) {
      int dropped = (int) (released - start);
      length -= dropped;
      start = released;
      kept = Arrays.copyOfRange(kept, dropped, dropped + 2 * length + chunk.length);
    }
    System.arraycopy(chunk, 0, kept, length, chunk.length);
    length += chunk.length;
  }
}
