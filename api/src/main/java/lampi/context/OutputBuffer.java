package lampi.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** What a run prints. It is buffered, so whoever watches the run flushes it now and then. */
public final class OutputBuffer {
  private final OutputStream out;
  private volatile boolean started;

  public OutputBuffer(OutputStream out) {
    this.out = new BufferedOutputStream(out);
  }

  /** Whether anything has been printed, after which a run cannot be repeated. */
  public boolean hasStarted() {
    return started;
  }

  public void line(String text) {
    write((text + "\n").getBytes(UTF_8));
  }

  void write(byte... bytes) {
    started = true;
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
