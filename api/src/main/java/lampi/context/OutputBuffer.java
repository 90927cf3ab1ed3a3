package lampi.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * What a run prints, and the value that it prints. It is buffered, so whoever watches the run
 * flushes it now and then.
 */
public final class OutputBuffer {
  /** The output cannot be written, as when its reader has gone. */
  public static final class Closed extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    Closed(IOException cause) {
      super(cause);
    }
  }

  private final OutputStream out;
  private @Nullable Object result;
  private boolean hasGaps;

  public OutputBuffer(OutputStream out) {
    this.out = new BufferedOutputStream(out);
  }

  /** The result of a λ-program, or null unless it has one that is data. */
  public @Nullable Object result() {
    return result;
  }

  void setResult(Object data) {
    result = data;
  }

  /** Whether read-back has left out a part of the result. */
  public boolean hasGaps() {
    return hasGaps;
  }

  void noteGap() {
    hasGaps = true;
  }

  public void line(String text) {
    text(text + "\n");
  }

  void text(String text) {
    write(text.getBytes(UTF_8));
  }

  void write(byte... bytes) {
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw new Closed(e);
    }
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new Closed(e);
    }
  }
}
