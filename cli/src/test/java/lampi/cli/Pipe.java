package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A pipe whose reader takes so many bytes and then goes, as {@code head -c} does. */
final class Pipe extends OutputStream {
  private final ByteArrayOutputStream taken = new ByteArrayOutputStream();
  private final int wanted;

  Pipe(int wanted) {
    this.wanted = wanted;
  }

  @Override
  public synchronized void write(int b) throws IOException {
    if (taken.size() == wanted) {
      throw new IOException("Broken pipe");
    }
    taken.write(b);
    notifyAll();
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      write(bytes[offset + i]);
    }
  }

  synchronized String text() {
    return taken.toString(UTF_8);
  }

  /** Waits until this much has come through, and gives all that has. */
  synchronized String await(int bytes) throws InterruptedException {
    while (taken.size() < bytes) {
      wait();
    }
    return text();
  }
}
