package lampi.calculus.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Reads a program's input a line at a time, and decodes it as {@link DataText} does. It never waits
 * for anything after the end of a line, so the writer may wait for an answer to that line.
 */
public final class DataLines {
  /** So many bytes show the width of a character. No message is shorter. */
  private static final int SAMPLE = 4;

  private final String name;
  private final InputStream in;
  private final char[] buffer = new char[1 << 13];
  private @Nullable Reader reader;

  /** Whether the reader gives bytes, as each line is to be decoded from UTF-8 or a code page. */
  private boolean givesBytes;

  private int at;
  private int filled;
  private boolean afterReturn;
  private long number;

  /** The stream stays open. */
  public DataLines(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  /** The next line without its end, or null after the last one. */
  public @Nullable String next() {
    number++;
    StringBuilder line = new StringBuilder();
    while (fill()) {
      char c = buffer[at++];
      // Each of \n, \r, \r\n and \r\r\n ends one line, as soon as its first character is read.
      boolean continuesAnEnd = afterReturn && (c == '\n' || (c == '\r' && isNext('\n')));
      afterReturn = c == '\r';
      if (c != '\n' && c != '\r') {
        if (line.length() == DataText.SIZE_LIMIT) {
          throw DataText.tooLarge(name + ":" + number);
        }
        line.append(c);
      } else if (!continuesAnEnd) {
        return decoded(line.toString());
      }
    }
    return line.isEmpty() ? null : decoded(line.toString());
  }

  private boolean isNext(char c) {
    return at < filled && buffer[at] == c;
  }

  private String decoded(String line) {
    return Decoding.normaliseData(
        givesBytes ? Decoding.decodeData(line.getBytes(ISO_8859_1), line.length(), UTF_8) : line);
  }

  /** Waits until the buffer has a character, and returns false if none will come. */
  private boolean fill() {
    try {
      if (at == filled) {
        reader = reader == null ? open() : reader;
        at = 0;
        filled = reader.read(buffer);
      }
      return filled > 0;
    } catch (IOException e) {
      throw FileFault.reading(name, e);
    }
  }

  private Reader open() throws IOException {
    InputStream whole = new BufferedInputStream(in);
    whole.mark(SAMPLE);
    byte[] start = whole.readNBytes(SAMPLE);
    whole.reset();
    Charset charset = Decoding.charset(start, start.length);
    givesBytes = charset.equals(UTF_8);
    return new InputStreamReader(whole, givesBytes ? ISO_8859_1 : charset);
  }
}
