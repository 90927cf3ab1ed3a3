package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import lampi.calculus.text.FileFault;
import lampi.calculus.text.Overwriting;
import org.jspecify.annotations.Nullable;

/**
 * Writes a command's text to standard output, or to a file that is replaced only by a whole one.
 */
final class TextOutput {
  private TextOutput() {}

  /** What writes the text. */
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** No file, or {@code -}, is standard output. The inputs are never overwritten. */
  static void write(Invocation io, @Nullable Path file, List<String> inputs, Content content)
      throws IOException {
    if (file == null || file.toString().equals("-")) {
      write(io.out(), content);
      return;
    }
    Overwriting.refuse(file, inputs);
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        writeFile(file, content);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, content);
      }
    } catch (IOException e) {
      throw FileFault.writing(file, e);
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling(".lampi-" + System.nanoTime());
    try {
      writeFile(draft, content);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void writeFile(Path file, Content content) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      write(out, content);
    }
  }

  private static void write(OutputStream stream, Content content) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    try {
      content.writeTo(out);
    } finally {
      out.flush();
    }
  }
}
