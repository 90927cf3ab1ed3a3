package lampi.repl;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import org.jspecify.annotations.Nullable;

/** Entries from a pipe or a file, without prompts. Each is handed on as soon as it is whole. */
public final class PipeConsole implements Console {
  private static final String NAME = "<stdin>";

  private final InputStream in;
  private final ReplState state;
  private final Deque<String> lines = new ArrayDeque<>();

  public PipeConsole(InputStream in, ReplState state) {
    this.in = in;
    this.state = state;
  }

  @Override
  public @Nullable String entry() {
    String entry = line();
    while (entry != null && state.isUnfinished(entry)) {
      String more = line();
      if (more == null) {
        break;
      }
      entry += "\n" + more;
    }
    return entry;
  }

  @Override
  public @Nullable String answer(String prompt) {
    return line();
  }

  private @Nullable String line() {
    if (lines.isEmpty()) {
      // Read on another thread, so that an interrupt ends the wait even if the read blocks.
      Source.decode(NAME, DeepStack.call(this::bytes)).text().lines().forEach(lines::add);
    }
    return lines.poll();
  }

  /**
   * Reads the next line. If the input looks like UTF-16 or UTF-32, where a line break is not one
   * byte, reads all the rest.
   */
  private byte[] bytes() {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      for (int b = in.read(); b >= 0; b = in.read()) {
        line.write(b);
        if (b == 0 || (b >= 0xFE && line.size() == 1)) {
          line.writeBytes(Source.bytes(NAME, in));
        } else if (b == '\n' || line.size() > Source.SIZE_LIMIT) {
          break;
        }
      }
      return line.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean isInteractive() {
    return false;
  }

  @Override
  public void close() {}
}
