package lampi.calculus.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A kind of file that lampi writes.
 *
 * @param noun what messages call it
 * @param mark matches the start of every such file, or is null if they have nothing in common
 * @param replacesText whether it may replace an ordinary file that the user names as the output
 */
public record FileKind(String noun, @Nullable Pattern mark, boolean replacesText) {
  /** A dump of any format version. The fields of its header may come in any order. */
  public static final FileKind DUMP =
      new FileKind(
          "dump",
          Pattern.compile("\\s*\\{\\s*[^\\n\\r]*?\"format\"\\s*:\\s*\"lampi-trace\""),
          false);

  /** A process, a tree, a list of traces or an export. */
  public static final FileKind TEXT = new FileKind("text", null, true);

  /** A cluster's configuration or certificate. Each is unique, so none is an "earlier output". */
  public static final FileKind CLUSTER = new FileKind("cluster's file", null, false);

  /** A private key. Only its owner may ever read it, whatever file it replaces. */
  public static final FileKind KEY = new FileKind("key", null, false);

  private static final int START_BYTES = 1 << 20;
  private static final int GZIP_MAGIC = 0x1F8B;

  boolean isSecret() {
    return equals(KEY);
  }

  /** Whether the file is one of these, even if it was compressed or saved in another encoding. */
  boolean describes(Path file) {
    return mark != null && mark.matcher(start(file)).lookingAt();
  }

  /**
   * Marks are ASCII, so dropping zero and non-ASCII bytes undoes UTF-16 and any byte-order mark.
   */
  private static String start(Path file) {
    ByteArrayOutputStream ascii = new ByteArrayOutputStream();
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(file))) {
      raw.mark(2);
      boolean compressed = (raw.read() << 8 | raw.read()) == GZIP_MAGIC;
      raw.reset();
      try (InputStream in = compressed ? new GZIPInputStream(raw) : raw) {
        byte[] buffer = new byte[1 << 13];
        for (int total = 0, read; total < START_BYTES && (read = in.read(buffer)) > 0; ) {
          total += read;
          for (int i = 0; i < read; i++) {
            if (buffer[i] > 0) {
              ascii.write(buffer[i]);
            }
          }
        }
      }
    } catch (IOException cutShortOrUnreadable) {
      // The file is judged by as much as could be read.
    }
    return ascii.toString(UTF_8);
  }
}
