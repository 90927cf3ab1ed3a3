package lampi.calculus.trace;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The lines of a file that may be compressed, re-encoded by an editor, or cut off anywhere. */
final class LineReader implements Closeable {
  private static final int BUFFER = 1 << 16;

  /** Twice the largest source, which the header holds. */
  private static final int LONGEST_HEADER = 128 << 20;

  /** The new names of an event repeat those in its values. */
  private static final int LONGEST_EVENT = 2 * DumpValue.LONGEST_MESSAGE + BUFFER;

  private final Reader reader;
  private final char[] buffer = new char[BUFFER];
  private int start;
  private int end;
  private long number;
  private boolean afterReturn;
  private boolean whole;

  LineReader(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(new MaybePiped(raw), BUFFER);
    if (firstTwo(in) == 0x1F8B) {
      in = new BufferedInputStream(new Unzipped(in), BUFFER);
    }
    reader = new InputStreamReader(in, charset(firstTwo(in)));
  }

  private static int firstTwo(InputStream in) throws IOException {
    in.mark(2);
    int two = in.read() << 8 | in.read();
    in.reset();
    return two;
  }

  private static Charset charset(int firstTwo) {
    return switch (firstTwo) {
      case 0xFEFF, '{' -> UTF_16BE;
      case 0xFFFE, '{' << 8 -> UTF_16LE;
      default -> UTF_8;
    };
  }

  /** The next line that is not blank, or null at the end. */
  @Nullable String next() throws IOException {
    String line = read();
    if (number == 1 && line != null && line.startsWith("\uFEFF")) {
      line = line.substring(1);
    }
    while (line != null && line.isBlank()) {
      line = read();
    }
    return line;
  }

  /** The number of the last line given, from 1. */
  long number() {
    return number;
  }

  /** Whether the last line given had a line end. */
  boolean wasWhole() {
    return whole;
  }

  private @Nullable String read() throws IOException {
    StringBuilder line = new StringBuilder(0);
    while (start < end || fill()) {
      if (afterReturn && buffer[start] == '\n') {
        start++;
      }
      int stop = start;
      while (stop < end && buffer[stop] != '\n' && buffer[stop] != '\r') {
        stop++;
      }
      line.append(buffer, start, stop - start);
      whole = stop < end;
      afterReturn = whole && buffer[stop] == '\r';
      start = Math.min(stop + 1, end);
      if (whole) {
        number++;
        return line.toString();
      }
      if (line.length() > (number == 0 ? LONGEST_HEADER : LONGEST_EVENT)) {
        throw new IOException("a line is longer than any in a dump");
      }
    }
    number += line.isEmpty() ? 0 : 1;
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() throws IOException {
    start = 0;
    end = Math.max(0, reader.read(buffer));
    return end > 0;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** A compressed stream that treats truncated input as an ordinary end of file. */
  private static final class Unzipped extends GZIPInputStream {
    Unzipped(InputStream in) throws IOException {
      super(in, BUFFER);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      try {
        return super.read(bytes, offset, length);
      } catch (EOFException cutShort) {
        return -1;
      }
    }
  }

  /** Java 17 asks a file for its position to learn what is available, which a pipe refuses. */
  private static final class MaybePiped extends FilterInputStream {
    MaybePiped(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      try {
        return super.available();
      } catch (IOException cannotSeek) {
        return 0;
      }
    }
  }
}
